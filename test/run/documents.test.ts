import { describe } from "vitest";
import { testRecordedDocuments } from "./recorded";

describe("questions about l3regex", () => testRecordedDocuments("questions"));
describe("LaTeX2e's commands", () => testRecordedDocuments("latex"));
