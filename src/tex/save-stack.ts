/** TeX's groups: an undo stack that takes back local assignments when a group ends. */
export class SaveStack {
  private readonly undos: (() => void)[] = [];
  private readonly groupStarts: number[] = [];

  /** The number of open groups. */
  get level(): number {
    return this.groupStarts.length;
  }

  beginGroup(): void {
    this.groupStarts.push(this.undos.length);
  }

  endGroup(): void {
    const start = this.groupStarts.pop() ?? 0;
    while (this.undos.length > start) this.undos.pop()?.();
  }

  /** Runs `body` in a group, which ends, with any left open inside it, even if `body` throws. */
  inGroup<T>(body: () => T): T {
    const level = this.level;
    this.beginGroup();
    try {
      return body();
    } finally {
      while (this.level > level) this.endGroup();
    }
  }

  atGroupEnd(undo: () => void): void {
    this.undos.push(undo);
  }
}

const GLOBAL_LEVEL = 0;

/** One cell of TeX's table of equivalents, with local and global assignment. */
export class Register<T> {
  private level = GLOBAL_LEVEL;

  constructor(
    private readonly saveStack: SaveStack,
    private current: T,
  ) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    const { current, level } = this;
    if (level !== this.saveStack.level) {
      this.saveStack.atGroupEnd(() => {
        // A global assignment since then outlives the group.
        if (this.level === GLOBAL_LEVEL) return;
        this.current = current;
        this.level = level;
      });
      this.level = this.saveStack.level;
    }
    this.current = value;
  }

  setGlobally(value: T): void {
    this.current = value;
    this.level = GLOBAL_LEVEL;
  }
}

/** Registers by number, made on first assignment, so that a fresh machine costs next to nothing. */
export class RegisterTable<T> {
  private readonly registers = new Map<number, Register<T>>();

  constructor(
    private readonly saveStack: SaveStack,
    private readonly initial: (key: number) => T,
  ) {}

  get(key: number): T {
    const register = this.registers.get(key);
    return register === undefined ? this.initial(key) : register.value;
  }

  set(key: number, value: T, global = false): void {
    let register = this.registers.get(key);
    if (register === undefined) {
      register = new Register(this.saveStack, this.initial(key));
      this.registers.set(key, register);
    }
    if (global) register.setGlobally(value);
    else register.set(value);
  }
}
