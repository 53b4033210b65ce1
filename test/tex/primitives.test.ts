import { testRecordedDocuments } from "../run/recorded";

testRecordedDocuments("tex");
