import names from "./compared-macros.json";

/** The macros on which `calls` is compared: those of l3regex that do work, without TeX's plumbing. Each maps to itself. */
export const COMPARED_MACROS: ReadonlyMap<unknown, string> = new Map(names.map((name) => [name, name]));
