// Calls for the page's list.
import { PlainTexts } from "../../../advice/plain-texts";
import type { ListedCall } from "../../../debugger/page/start";
import { callText, placeText } from "../../../testing/capture/describe";
import type { Call } from "./calls";

export function pageCalls(calls: readonly Call[]): ListedCall[] {
  const plain = new PlainTexts();
  return calls.map(({ number, request }) => {
    const place = request.where === undefined ? "" : placeText(request.where);
    return { number, place, text: callText(request), request: plain.request(request) };
  });
}
