/**
 * The verdict on a change of lists. In real life it is the one verdict of every screen and command. Under the paper's
 * model it is that model's, but a gain is put to real life too, and is not called worthwhile if it is lost there.
 */
import { sideName, type ChangeRequest, type SideFigures, type Verdict, type Weighed } from '@shared/cards/changes';
import { signed } from '@shared/text/format';
import type { LifeFigures, RealLifeResult } from '@shared/results/real-life';
import type { Result } from '@shared/results/result';
import { gainText, isUnchanged, line, wordVerdict, type VerdictLine } from '@shared/results/verdict';
import { costClause } from '@shared/results/wording';
import { rulesOf } from '@shared/rules/rules';
import type { NamedLists, Scenario } from '@shared/scenario/schema';
import { resolveSubject } from '@shared/scenario/subject';
import type { JobContext } from '@main/workers/context';
import { evaluate } from '@main/features/solve/solve';
import type { Compared } from './compare';
import { weighInTheModel } from './in-the-model';
import { Remembered } from './remembered';

interface Evidence {
  weighed: Weighed;
  /** Of the later lists against the earlier. */
  life?: RealLifeResult;
  /** Of the later lists against dispatch by position, if that is how units are sent. */
  position?: RealLifeResult;
  /** The names of the rules that the later lists break, and of those that only the earlier ones do. */
  breaks: string[];
  mends: string[];
}

const AS_FALLBACK = 'Calls a year are counted as if the cards were used all year, in place of dispatch by position.';
const gathered = new Remembered<Evidence | null>();
const OUTCOMES = { better: 'gain', 'no-change': 'noise', worse: 'loss' } as const;
const NO_NOISE = { gainPercent: 0, yearNoisePercent: 0, simulationNoisePercent: 0, noisePercent: 0 };
const UNCHANGED: Weighed = {
  ...NO_NOISE,
  outcome: 'same',
  exact: true,
  before: null,
  after: null,
  standards: [],
  losingZones: [],
};

function fromLife(life: RealLifeResult, { mutualAid }: Result): Weighed {
  const { gainPercent, gainHalfWidth, standards, losingZones } = life;
  const side = ({ rewardPerHour, priorities, zones }: LifeFigures): SideFigures => ({
    rewardPerHour,
    priorities,
    zones,
    mutualAid: null,
  });
  return {
    outcome: isUnchanged(life) ? 'same' : OUTCOMES[life.verdict],
    exact: false,
    gainPercent,
    yearNoisePercent: 0,
    simulationNoisePercent: gainHalfWidth,
    noisePercent: gainHalfWidth,
    before: side(life.baseline),
    after: { ...side(life), mutualAid },
    standards,
    losingZones,
  };
}

async function gather(
  request: ChangeRequest,
  { from, lists, cuts }: Compared,
  context: JobContext,
): Promise<Evidence | null> {
  const { scenario: base, caseId, periods, realLife } = request;
  const subject = resolveSubject(request);
  const { scenario } = subject;
  const same = JSON.stringify(lists[0]) === JSON.stringify(lists[1]);
  if (!scenario.zones.some((zone) => Object.values(zone.callsPerHour).some((rate) => rate > 0)))
    return same ? { weighed: UNCHANGED, breaks: [], mends: [] } : null;
  const earlier = from === 'closest' ? 'closest' : 'current';
  const score = (given: NamedLists, inLife?: boolean, against?: typeof earlier): Promise<Result> => {
    context.onProgress?.({ stage: 'Weighing the change' });
    const region = { ...base, currentLists: from === 'closest' ? undefined : lists[0] };
    const options = { realLife: inLife, against, depths: realLife ? cuts : [], terms: 'planner' } as const;
    return evaluate(
      { scenario: region, caseId, periods, lists: given, ...options },
      { ...context, onProgress: undefined },
    );
  };
  const ruled = rulesOf(scenario).length > 0;
  const later = realLife || ruled || !same ? await score(lists[1], realLife) : undefined;
  // Cards that are only the fallback of dispatch by position are held against the fallback that they replace.
  const position = later?.realLife?.against === 'nearest' ? later.realLife : undefined;
  let life = position ? (await score(lists[1], true, earlier)).realLife : later?.realLife;
  let weighed = later && life ? fromLife(life, later) : UNCHANGED;
  if (later && !life && !same) weighed = await weighInTheModel(subject, lists, later, context);
  if (!life && weighed.outcome === 'gain') life = (await score(lists[1], true, earlier)).realLife;

  const broken = (result?: Result): Map<string, string> =>
    new Map(result?.rules.flatMap(({ id, name, kept }) => (kept ? [] : [[id, name]])));
  const breaks = broken(later);
  // A rule that came after the lists in force is reason enough to change them, whatever the score.
  const gains = weighed.outcome === 'gain' && !isLost(life);
  const before = ruled && !same && !gains ? broken(await score(lists[0], realLife)) : broken();
  return {
    weighed,
    life,
    position,
    breaks: [...breaks.values()],
    mends: [...before].flatMap(([id, name]) => (breaks.has(id) ? [] : name)),
  };
}

const isLost = (life?: RealLifeResult): boolean => life !== undefined && life.gainPercent < 0;

type Words = Pick<Verdict, 'headline' | 'lines' | 'worthwhile' | 'needsReason'>;
type Names = { subject: string; rival: string };

function inRealLife(scenario: Scenario, life: RealLifeResult, { position }: Evidence, { from, cuts }: Compared): Words {
  const wording = {
    subject: position && 'these fallback cards',
    rival: typeof from === 'number' ? sideName(from) : undefined,
  };
  const atDepth = life.atDepth.filter(({ depth }) => cuts.includes(depth));
  const { headline, lines } = wordVerdict(scenario, { ...life, atDepth }, wording);
  const ofPosition = ({ topic }: VerdictLine): boolean => topic === 'position';
  return {
    headline,
    lines: position
      ? [
          ...lines.filter((said) => !ofPosition(said)),
          line('position', AS_FALLBACK),
          ...wordVerdict(scenario, position).lines.filter(ofPosition),
        ]
      : lines,
    worthwhile: life.verdict === 'better',
    needsReason: life.verdict === 'worse',
  };
}

function inTheModel(scenario: Scenario, { weighed, life }: Evidence, { subject, rival }: Names): Words {
  const { outcome, gainPercent, noisePercent, before, after } = weighed;
  if (outcome === 'same' || !before || !after) {
    const lines = [line('score', `Every list is in the order of ${rival}, for the units that there are now.`)];
    return { headline: 'No change is worthwhile', lines, worthwhile: false, needsReason: false };
  }
  const lines = [
    line(
      'score',
      `The score of ${subject} is ${signed(gainPercent, 2)}% against ${rival}, which is ${outcome === 'noise' ? 'within' : 'beyond'} the noise of ±${noisePercent.toFixed(2)}%.`,
      outcome === 'loss',
    ),
    line('cost', `The cost: ${costClause(scenario, after.priorities, before.priorities)}.`),
  ];
  if (life) {
    const text = `That is in the paper's model. In real life, with a queue and times that scatter, the score is ${gainText(life)}.`;
    lines.push(line('score', text, life.verdict !== 'better'));
  }
  const headlines = {
    gain: 'The change is worthwhile',
    noise: 'No change is worthwhile',
    loss: 'The change lowers the score',
  };
  const headline = isLost(life) ? 'The gain does not survive real life' : headlines[outcome];
  return { headline, lines, worthwhile: outcome === 'gain' && !isLost(life), needsReason: false };
}

/** Null when there are no calls. */
export async function weighChanges(request: ChangeRequest, context: JobContext): Promise<Verdict | null> {
  const { to, realLife } = request;
  const compared = await context.runner.run('listsCompared', request);
  const { from, lists, cuts, outgrown } = compared;
  const key = [realLife === true, from === 'closest', cuts];
  const evidence = await gathered.recall(request, lists, key, () => gather(request, compared, context));
  if (!evidence) return null;
  const { weighed, life, position, breaks, mends } = evidence;
  const { scenario } = resolveSubject(request);
  const [subject, rival] = [typeof to === 'number' ? `the lists of ${sideName(to)}` : sideName(null), sideName(from)];
  const lived = realLife && life ? inRealLife(scenario, life, evidence, compared) : undefined;
  const words = lived ?? inTheModel(scenario, evidence, { subject, rival });
  if (mends.length > 0) {
    words.lines.unshift(line('cost', `Broken by ${rival}, and kept by ${subject}: ${mends.join('; ')}.`, true));
    words.worthwhile = true;
    if (!lived) words.headline = 'A change is needed to keep the rules';
  }
  if (breaks.length > 0) words.lines.unshift(line('cost', `Rules that ${subject} break: ${breaks.join('; ')}.`, true));
  if (!words.worthwhile && outgrown && typeof to !== 'number') {
    const text = `But the units, zones or priorities have changed since ${rival}, so its cards need replacing. To keep its order, restore it.`;
    words.lines.push(line('cost', text, true));
    if (!lived && weighed.outcome !== 'loss' && !isLost(life)) words.headline = 'No change of order is worthwhile';
  }
  const sentence = words.lines.map(({ text }) => text).join(' ');
  return {
    ...weighed,
    ...words,
    sentence,
    mends,
    breaks,
    basis: lived ? 'real-life' : 'model',
    realLife: life ?? null,
    position: position ?? null,
  };
}
