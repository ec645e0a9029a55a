/** The mean and spread of independent, unbiased estimates of one probability. */
export class Tally {
  count = 0;
  /** The terms that were not zero. */
  hits = 0;
  // The sums are in units of the largest term, so that the squares of tiny probabilities do not underflow.
  private largest = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private undefinedSum = 0;
  private readonly logUnit: number;

  /** Terms are given as multiples of exp(logUnit). */
  constructor(logUnit = 0) {
    this.logUnit = logUnit;
  }

  /** `undefinedPart` is what the undefined region contributes to the term. */
  add(term: number, undefinedPart: number): void {
    this.count++;
    if (term === 0) return;
    this.hits++;
    if (Math.abs(term) > this.largest) {
      const shrink = this.largest / Math.abs(term);
      this.sum *= shrink;
      this.sumOfSquares *= shrink * shrink;
      this.undefinedSum *= shrink;
      this.largest = Math.abs(term);
    }
    const relative = term / this.largest;
    this.sum += relative;
    this.sumOfSquares += relative * relative;
    this.undefinedSum += undefinedPart / this.largest;
  }

  get logMean(): number {
    return this.logUnit + Math.log(this.largest) + Math.log(this.sum / this.count);
  }

  /** The coefficient of variation of the mean. */
  get cov(): number {
    if (this.count < 2 || !(this.sum > 0)) return Number.POSITIVE_INFINITY;
    return Math.sqrt(Math.max(0, (this.count * this.sumOfSquares) / this.sum ** 2 - 1) / (this.count - 1));
  }

  /** (Σx²)/max x²: about how many terms the variance rests on. */
  get varianceSupport(): number {
    return this.sumOfSquares;
  }

  get undefinedShare(): number {
    return this.undefinedSum === 0 ? 0 : this.undefinedSum / this.sum;
  }
}
