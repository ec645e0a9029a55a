/** A few trial points that show whether a smooth surface may have another design point. */
import type { CompiledLimitState } from '../compiled-limit-state.ts';
import type { FormSolver } from '../form.ts';
import { type DesignPoint, isSamePoint } from '../limit-state.ts';

/** The trials lie this much further out than the design point. */
const REACH = 0.75;
/** One whose projection on α is above this share of β would fail by the known point alone. */
const EXPLAINED = 0.85;

export class Screen {
  private readonly limitState: CompiledLimitState;
  private readonly solver: FormSolver;
  private readonly trial: Float64Array;

  constructor(limitState: CompiledLimitState, solver: FormSolver) {
    this.limitState = limitState;
    this.solver = solver;
    this.trial = new Float64Array(limitState.dimension);
  }

  /**
   * True if no trial leads elsewhere. For each variable the trials are: it alone, the
   * wrong way; it in the place of the leading variable; and the design point mirrored in it. Last, the opposite point.
   */
  passes(point: DesignPoint): boolean {
    const { trial } = this;
    const { alpha } = point;
    let leading = 0;
    for (let i = 1; i < alpha.length; i++) if (Math.abs(alpha[i]) > Math.abs(alpha[leading])) leading = i;
    for (let i = 0; i < alpha.length; i++) {
      const way = alpha[i] < 0 ? -1 : 1;
      for (let j = 0; j < alpha.length; j++) trial[j] = j === i ? -way : 0;
      if (this.leadsElsewhere(point)) return false;
      for (let j = 0; j < alpha.length; j++) trial[j] = j === i ? -alpha[j] : alpha[j];
      if (this.leadsElsewhere(point)) return false;
      if (i === leading) continue;
      for (let j = 0; j < alpha.length; j++) trial[j] = j === leading ? 0 : alpha[j];
      trial[i] = way * Math.sqrt(alpha[i] ** 2 + alpha[leading] ** 2);
      if (this.leadsElsewhere(point)) return false;
    }
    for (let j = 0; j < alpha.length; j++) trial[j] = -alpha[j];
    return !this.leadsElsewhere(point);
  }

  /** `trial` holds a unit vector. */
  private leadsElsewhere(point: DesignPoint): boolean {
    const { trial } = this;
    const { alpha, beta } = point;
    const side = beta < 0 ? -1 : 1;
    const radius = beta + side * REACH;
    let projection = 0;
    for (let j = 0; j < alpha.length; j++) {
      trial[j] *= radius;
      projection += trial[j] * alpha[j];
    }
    if (projection / beta > EXPLAINED || !(side * this.limitState.value(trial) <= 0)) return false;
    const reached = this.solver.solve(trial);
    return reached.status !== 'converged' || !isSamePoint(reached, point);
  }
}
