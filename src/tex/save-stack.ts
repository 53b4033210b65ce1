/** Something that a group has changed, and that can take the change back. */
export interface Restorable<T> {
  restore(value: T, level: number): void;
}

/** TeX's groups: an undo stack that takes back local assignments when a group ends. */
export class SaveStack {
  /** The number of open groups. */
  level = 0;
  /** How many of them are the caller's way to undo a run, and take none of TeX's room. */
  uncounted = 0;
  /** In threes: what was changed, and the value and the level that it had. */
  private readonly saved: unknown[] = [];
  private readonly groupStarts: number[] = [];

  beginGroup(): void {
    this.level = this.groupStarts.push(this.saved.length);
  }

  endGroup(): void {
    const { saved } = this;
    const start = this.groupStarts.pop() ?? 0;
    this.level = this.groupStarts.length;
    while (saved.length > start) {
      const level = saved.pop() as number;
      const value = saved.pop();
      (saved.pop() as Restorable<unknown>).restore(value, level);
    }
  }

  endGroupsAbove(level: number): void {
    while (this.level > level) this.endGroup();
  }

  /** Runs `body` in a group, which ends, with any left open inside it, even if `body` throws. */
  inGroup<T>(body: () => T): T {
    const { level } = this;
    this.beginGroup();
    try {
      return body();
    } finally {
      this.endGroupsAbove(level);
    }
  }

  save<T>(changed: Restorable<T>, value: T, level: number): void {
    this.saved.push(changed, value, level);
  }
}

const GLOBAL_LEVEL = 0;

/** One cell of TeX's table of equivalents, with local and global assignment. */
export class Register<T> implements Restorable<T> {
  declare readonly name: string;
  /** Read it freely, but change it only by the methods. */
  declare value: T;
  declare private level: number;
  declare private readonly saveStack: SaveStack;

  constructor(saveStack: SaveStack, value: T, name = "") {
    this.name = name;
    this.value = value;
    this.level = GLOBAL_LEVEL;
    this.saveStack = saveStack;
  }

  get isSetInThisGroup(): boolean {
    return this.level === this.saveStack.level;
  }

  set(value: T): void {
    const { saveStack } = this;
    if (this.level !== saveStack.level) {
      saveStack.save(this, this.value, this.level);
      this.level = saveStack.level;
    }
    this.value = value;
  }

  setGlobally(value: T): void {
    this.value = value;
    this.level = GLOBAL_LEVEL;
  }

  restore(value: T, level: number): void {
    // A global assignment since then outlives the group.
    if (this.level === GLOBAL_LEVEL) return;
    this.value = value;
    this.level = level;
  }
}

/** Registers by number, made on first assignment, so that a fresh machine costs next to nothing. */
export class RegisterTable<T> {
  private readonly registers = new Map<number, Register<T>>();
  /** How many have been made that outlast the present group. */
  assignments = 0;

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
    if (global || this.saveStack.level === GLOBAL_LEVEL) this.assignments++;
    if (global) register.setGlobally(value);
    else register.set(value);
  }
}
