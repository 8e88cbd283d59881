/** The one place that touches HiGHS. Every model is disposed, since garbage collection does not free its memory. */
import loadHighs, { type Highs, type ModelData } from 'highs';
import type { Formulation } from '@shared/results/result';
import type { Lists } from '../../core/lists';
import { compactModel } from './compact';
import type { Formulated, Labels, LinearModel } from './linear-model';
import { withPortableSections } from './lp-sections';
import { paperModel } from './paper';
import type { MipSpec } from './spec';

export interface MipRequest extends MipSpec {
  attempt: 0 | 1;
  gap: number;
  seconds: number;
  /** Used by the compact formulation. */
  start?: Lists;
}

/** What is known so far, or at the end. */
export interface MipState {
  proven: boolean;
  /** With `proven`: no lists keep the rules. */
  infeasible?: boolean;
  /** Of the model as it was built. */
  variables: number;
  rows: number;
  objective: number | null;
  bound: number | null;
  nodes: number;
  lists: Lists | null;
}

export interface MipWatcher {
  onState(state: MipState): void;
  stopped(): boolean;
}

/**
 * For a first attempt and a second. At HiGHS's default tolerances the paper's model loses up to a sixth of its reward
 * under heavy load. The compact model needs scaling only at those defaults, and fails with it at tighter ones.
 */
const SETTINGS: Record<Formulation, { scaling: MipSpec['scaling']; tolerance: number }[]> = {
  compact: [
    { scaling: 'never', tolerance: 1e-9 },
    { scaling: 'always', tolerance: 1e-7 },
  ],
  paper: [
    { scaling: 'if-rare', tolerance: 1e-9 },
    { scaling: 'always', tolerance: 1e-8 },
  ],
};

function finite(value: unknown): number | null {
  return typeof value === 'number' && Math.abs(value) < 1e20 ? value : null;
}

export class HighsSolver {
  private constructor(private readonly highs: Highs) {}

  static async load(): Promise<HighsSolver> {
    return new HighsSolver(await loadHighs());
  }

  get memoryBytes(): number {
    return this.highs.memoryBytes;
  }

  solve(request: MipRequest, watcher: MipWatcher): MipState {
    const spec = { ...request, ...SETTINGS[request.formulation][request.attempt] };
    const compact = spec.formulation === 'compact' ? compactModel(spec) : undefined;
    const formulated = compact ?? paperModel(spec);
    const start = request.lists && request.start ? compact?.solutionOf(request.start) : undefined;
    return this.run(formulated, spec, start, watcher);
  }

  write(spec: MipSpec, labels: Labels, format: 'lp' | 'mps', negate = false): Uint8Array {
    const { model } = spec.formulation === 'compact' ? compactModel(spec, labels) : paperModel(spec, labels);
    const data = {
      ...this.modelData(model),
      ...(negate && {
        sense: this.highs.constants.objectiveSense.minimize,
        colCost: model.cost.values.map((cost) => 0 - cost),
      }),
      colNames: model.columnNames,
      rowNames: model.rowNames,
      modelName: 'runcard',
    };
    return this.highs.withModel((instance) => {
      instance.options.set({ output_flag: false, small_matrix_value: 1e-12 });
      instance.passModel(data);
      if (format === 'mps') return instance.exportModel('mps');
      return new TextEncoder().encode(withPortableSections(instance.exportModel('lp')));
    });
  }

  private modelData(model: LinearModel): ModelData {
    const [numCols, numRows] = [model.cost.length, model.rowLower.length];
    return {
      numCols,
      numRows,
      sense: this.highs.constants.objectiveSense.maximize,
      colCost: model.cost.values,
      colLower: model.lower.values,
      colUpper: model.upper.values,
      rowLower: model.rowLower.values,
      rowUpper: model.rowUpper.values,
      matrix: { format: 'csr', numCols, numRows, ...model.compress() },
      integrality: model.integer.values.includes(1) ? Int32Array.from(model.integer.values) : undefined,
    };
  }

  private run(
    formulated: Formulated,
    request: MipRequest & { tolerance: number },
    start: Float64Array | undefined,
    watcher: MipWatcher,
  ): MipState {
    const { modelStatus, callbackType } = this.highs.constants;
    const data = this.modelData(formulated.model);
    const state: MipState = {
      proven: false,
      variables: data.numCols,
      rows: data.numRows,
      objective: null,
      bound: null,
      nodes: 0,
      lists: null,
    };
    watcher.onState(state);

    return this.highs.withModel((instance) => {
      instance.options.set({
        output_flag: false,
        time_limit: request.seconds,
        mip_rel_gap: request.gap,
        mip_abs_gap: 0,
        small_matrix_value: 1e-12,
        mip_feasibility_tolerance: request.tolerance,
        primal_feasibility_tolerance: request.tolerance,
        dual_feasibility_tolerance: request.tolerance,
      });
      instance.passModel(data);
      if (formulated.redundantRow !== undefined) instance.changeRowBounds(formulated.redundantRow, -Infinity, Infinity);
      if (start) instance.setSolution({ colValue: start });
      const outcome = instance.run({
        [callbackType.mipImprovingSolution]: ({ data: event }) => {
          state.objective = finite(event.objective_function_value);
          if (event.mip_solution) state.lists = formulated.readLists(event.mip_solution);
          watcher.onState(state);
        },
        [callbackType.mipInterrupt]: (event) => {
          state.bound = finite(event.data.mip_dual_bound);
          state.nodes = Number(event.data.mip_node_count ?? 0);
          watcher.onState(state);
          if (watcher.stopped()) event.interrupt();
        },
      }).modelStatus;

      if (outcome === modelStatus.timeLimit || outcome === modelStatus.interrupted) return state;
      // Without rules there is always a solution, so "infeasible" is then a numerical failure like any other.
      if (outcome === modelStatus.infeasible && request.rules) return { ...state, proven: true, infeasible: true };
      if (outcome !== modelStatus.optimal) throw new Error(`HiGHS ended with model status ${outcome}.`);
      const objective = instance.getObjectiveValue();
      return {
        ...state,
        proven: true,
        objective,
        bound: data.integrality ? (finite(instance.info.get('mip_dual_bound')) ?? objective) : objective,
        lists: request.lists ? formulated.readLists(instance.getSolution().colValue) : null,
      };
    });
  }
}
