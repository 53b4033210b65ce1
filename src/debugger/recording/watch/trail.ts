/** The actions that brought a thread where it is, latest first. Threads with a common past share it. */
export interface Trail {
  readonly event: number;
  readonly previous: Trail | undefined;
  /** Where its match starts, which `\K` may have moved. */
  readonly start: number;
  readonly tokensRead: number;
  /** How far into the regex it is: going round a loop once more does not count. */
  readonly testsPassed: number;
  readonly highestTest: number;
}

export function startTrail(event: number, start: number): Trail {
  return { event, previous: undefined, start, tokensRead: 0, testsPassed: 0, highestTest: 0 };
}

export function extend(trail: Trail, event: number): Trail {
  return { ...trail, event, previous: trail };
}

/** The thread has passed the test of this state, and read a token. */
export function extendByTest(trail: Trail, event: number, state: number): Trail {
  return {
    ...extend(trail, event),
    tokensRead: trail.tokensRead + 1,
    testsPassed: trail.testsPassed + Number(state > trail.highestTest),
    highestTest: Math.max(state, trail.highestTest),
  };
}

export function pathOf(trail: Trail): number[] {
  const events: number[] = [];
  for (let link: Trail | undefined = trail; link !== undefined; link = link.previous) events.push(link.event);
  return events.reverse();
}
