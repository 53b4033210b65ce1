// pdfTeX's random numbers: Knuth's lagged Fibonacci generator, on fractions of 28 bits.
import { Unsupported, type Interpreter } from "./job";

const ONE = 2 ** 28;
const [LENGTH, LAG] = [55, 24];

export class Random {
  private readonly numbers = Array<number>(LENGTH).fill(0);
  private position = 0;

  constructor(seed: number) {
    let [value, next] = [Math.abs(seed), 1];
    while (value >= ONE) value = Math.floor(value / 2);
    for (let index = 0; index < LENGTH; index++) {
      [value, next] = [next, (value - next + ONE) % ONE];
      this.numbers[(21 * index) % LENGTH] = value;
    }
    for (let round = 0; round < 3; round++) this.renew();
  }

  /** An integer from 0 up to a positive bound, which is left out. */
  below(bound: number): number {
    if (this.position === 0) this.renew();
    else this.position--;
    return Math.round((bound * this.numbers[this.position]) / ONE) % bound;
  }

  private renew(): void {
    const { numbers } = this;
    for (let index = 0; index < LENGTH; index++)
      numbers[index] = (numbers[index] - numbers[(index + LENGTH - LAG) % LENGTH] + ONE) % ONE;
    this.position = LENGTH - 1;
  }
}

/** As `\pdfuniformdeviate`. Without a seed, LaTeX's own results change from run to run. */
export function uniformDeviate({ job }: Interpreter, bound: number): number {
  if (job.random === undefined) throw new Unsupported("random numbers without \\sys_gset_rand_seed:n");
  return job.random.below(bound);
}
