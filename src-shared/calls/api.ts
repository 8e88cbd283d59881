/** Everything that the window can ask of the main process. The desktop and the browser host both serve exactly this. */
import type { ReasonCalls } from './reasons';
import type { BaselineCalls } from './baseline';
import type { DeployCalls } from './deploy';
import type { FileCalls } from './files';
import type { ImportCalls } from './import';
import type { CardCalls } from './cards';
import type { RoadCalls } from './roads';
import type { SolveCalls } from './solve';
import type { CompareCalls } from './compare';
import type { Place } from './places';
import type { Failure } from '../errors';
import type { Dispatch, Inspection, Situation } from '../results/inspection';
import type { Formulation, Progress, SolveOptions } from '../results/result';
import type { ListsSource } from '../scenario/lists';
import type { NamedLists, Scenario } from '../scenario/schema';
import type { Subject } from '../scenario/subject';
import type { Played, SimulateOptions, Simulation } from '../results/simulation';
import type { RunTime, Study } from '../paper/study';

export type { Upload } from './files';

export type { ListsSource };

export interface ModelFileOptions {
  format: 'lp' | 'mps';
  /** Minimise minus the reward. */
  negate?: boolean;
  policy?: 'list' | 'unrestricted';
  divert?: boolean;
  formulation?: Formulation;
  model?: SolveOptions['model'];
  maxChanges?: number;
  changeDepth?: number;
}

type WithLists = { scenario: Scenario; lists: NamedLists };

/** Each call's input and output. */
export interface Calls
  extends
    FileCalls,
    RoadCalls,
    SolveCalls,
    DeployCalls,
    CompareCalls,
    CardCalls,
    ImportCalls,
    BaselineCalls,
    ReasonCalls {
  simulate: [Subject & { lists: Played; against?: Played; options: SimulateOptions }, Simulation];
  inspect: [WithLists & { divert: boolean }, Inspection];
  dispatchIn: [WithLists & { divert: boolean; busy: Situation }, Dispatch[]];
  exportModel: [{ scenario: Scenario; options: ModelFileOptions }, { base64: string }];
  study: [Record<string, never>, Study];
  studyRunTimes: [Record<string, never>, RunTime[]];
}

export type CallName = keyof Calls;
export type Input<Name extends CallName> = Calls[Name][0];
export type Output<Name extends CallName> = Calls[Name][1];

export interface CallRequest {
  id: string;
  name: CallName;
  input: unknown;
}

/** Errors cross as data. */
export type Reply = { output: unknown } | { failure: Failure };

export type View =
  | 'welcome'
  | 'import'
  | 'region'
  | 'rules'
  | 'lists'
  | 'compare'
  | 'map'
  | 'deploy'
  | 'test'
  | 'cards'
  | 'service'
  | 'policy'
  | 'study'
  | 'help';

export type MenuCommand =
  | Place
  | View
  | 'highs'
  | 'new'
  | 'open'
  | 'open-waiting'
  | 'save'
  | 'save-as'
  | 'save-and-close'
  | 'print'
  | 'undo'
  | 'redo'
  | 'new-case';

/** A line of a call's answer: reports of progress, then one reply. */
export type Line = Reply | { progress: Progress };

/**
 * What carries calls to the main process: the preload script on the desktop, `fetch` in a browser. Requests and lines
 * cross as JSON text on both, so that neither meets a Vue proxy or treats an id such as `__proto__` differently.
 */
export interface Transport {
  call(id: string, request: string, onLine: (line: string) => void): Promise<void>;
  cancel(id: string): void;
}

export interface DesktopBridge extends Transport {
  onMenu(listener: (command: MenuCommand) => void): void;
  /** Hands a dropped file to the main process, which answers with `open-waiting`. False if it has no path. */
  offerFile(file: File): boolean;
}

export const CHANNELS = {
  call: 'runcard:call',
  cancel: 'runcard:cancel',
  progress: 'runcard:progress',
  menu: 'runcard:menu',
  offer: 'runcard:offer',
} as const;

export const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; font-src 'self'; " +
  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
