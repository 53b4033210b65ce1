import { instance } from "@viz-js/viz";
import { readLayout, type GraphvizJson, type Layout } from "../model/layout";
import { serve } from "./serve";

const viz = instance();

const service = {
  async layOut(source: string): Promise<Layout> {
    return readLayout(JSON.parse((await viz).renderString(source, { format: "json0" })) as GraphvizJson);
  },
};

export type Graphviz = typeof service;

serve(service);
