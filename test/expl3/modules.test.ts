import { testRecordedDocuments } from "../run/recorded";

testRecordedDocuments("expl3");
