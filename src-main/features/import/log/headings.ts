/** What the heading of a log's column suggests. It is only a guess, which the column's contents must bear out. */
import { nemsisHeading } from '@shared/import/nemsis';
import { ROLES, type Role } from '@shared/import/options';
import { LATITUDE, LONGITUDE, X, Y } from '@main/formats/gis/coordinates';
import { wordsOf } from '@main/formats/table/cells';

const NUMBER = '(no|nr|num|number|nbr|id|ref|key|nummer|numero)';

/** Headings of counts, durations and labels, whatever else they say. */
export const LABELS = new RegExp(
  `\\b(${NUMBER}|sec(ond)?s?|min(ute)?s?|count|code|year|zip\\w*|area|zone|district|beat|box|grid|priority|level|type)\\b`,
);

/** Dates and times that say nothing of the call. */
export const BOOKKEEPING = /birth|\bdob\b|updat|modif|load|export|as of|\bshift\b/;

const ELSEWHERE = /hosp|dest|facility|unit|station|vehicle|\bavl\b/;
const HOSPITAL = '(hosp|dest|facility|\\bed\\b|\\ber\\b|klinik|krankenhaus|ziel|sykehus|levering|ziekenhuis|hopital)';
const LEAVING = '(left|leav\\w*|depart\\w*|\\bdep|\\bab\\b|abfahrt|\\bavg|vertrek)';

/** For each role, the words of its heading, surest first; and the words that rule a heading out. */
const WORDS: Record<Role, { sure: RegExp[]; never?: RegExp }> = {
  incident: {
    sure: [
      new RegExp(`\\b(incident|inci?|einsatz|rit|hendelse|oppdrag|intervention|incidente)s? ?${NUMBER}\\b|^incident$`),
      new RegExp(`\\b(call|event|case|cad|job|cfs|mission|master|sequence) ?${NUMBER}\\b|^(ref|reference|event|case)$`),
      new RegExp(
        `\\b(run|alarm|response|report|dispatch) ?${NUMBER}\\b|^(${NUMBER}|call|run|job|cad|inc|einsatz)$|^pcr`,
      ),
    ],
    never: /\b(aid|type|zip|unit|patient|phone|row)\b/,
  },
  date: {
    sure: [
      /^(call |incident |event |alarm |alm )?(date|day|datum|fecha|data|dag|dato)$|^date of (call|incident)$/,
      /(call|inc|receiv|alarm).*date/,
      /./,
    ],
    never: /birth|\bdob\b|updat|modif|load|export|as of/,
  },
  received: {
    sure: [
      /receiv|\brec ?d\b|\brcv|\brecv|psap|pick ?up|answer|call (start|connect)|eingang|notruf|appel|melding|llamada|chiamata|anrop|opkald/,
      /^(time of |date of |date time of )?(call|incident|inc|event)( ?(date|and|time|dt|dttm|tm|datetime|timestamp|at))*$|creat|report|open|origin|^dispatch notified/,
      /entry|entered|queue|alarm|\balm\b|start|^(date ?time|date and time|timestamp|time|when|zeit|uhrzeit|heure|hora|tijd|tid|tidsp[ou]nkt)$/,
    ],
    never: new RegExp(`${BOOKKEEPING.source}|hospital|patient|transport`),
  },
  dispatched: {
    sure: [
      /dispatch|\bdisp\b|\bdsp|assign|alloc/,
      /notif|paged|\btoned?\b|alert|mobili[sz]|\bsent\b|alarm|despach|asign|varsl|\blarm|dispo[ns]|opdracht|engag/,
    ],
    never: /^dispatch (notified|ack)|disposition (date|time)/,
  },
  enroute: {
    sure: [
      /en ?route|\benrt?\b/,
      /respon(se|d)|mobile|roll|turn ?out|under ?way|activat|ausrue?ck|ausgerue?ck|rykker|utrykning|uitruk|salida|depart|(left|leav\w*) (station|base)/,
    ],
    never: new RegExp(`${HOSPITAL}|transp|${LEAVING}.*scene|scene.*${LEAVING}|(on|at) scene`),
  },
  arrived: {
    sure: [
      /scene|on ?site|einsatzort|hentested|sur (les )?lieux/,
      /arriv|\barr\b|\barv|eintreff|eingetroffen|\bank(unft|omst)?\b|llegada|ter plaatse|fremme|framme/,
      /at patient|patient (contact|side)/,
    ],
    never: new RegExp(`${HOSPITAL}|${LEAVING}|clear|route|mobile|station|quarters|stag(e|ing)|transport`),
  },
  transported: {
    sure: [
      new RegExp(`${LEAVING}.*(scene|einsatzort|hentested)|scene ${LEAVING}|(route|enrt?) (to )?${HOSPITAL}`),
      new RegExp(`transport|\\bto hosp|convey|${LEAVING}\\b`),
    ],
    never: new RegExp(`arriv|complet|\\bend\\b|${LEAVING} (hosp|dest|station|base)`),
  },
  atHospital: {
    sure: [
      new RegExp(`(\\barr\\w*|\\bat|\\bank\\w*) .*${HOSPITAL}|(${HOSPITAL}|transport)\\w* arr`),
      new RegExp(HOSPITAL),
    ],
    never: new RegExp(`${LEAVING}|clear|avail|route|^(\\w+ )?to hosp|handover|transfer of|notif|landing`),
  },
  cleared: {
    sure: [
      /avail|back in serv|\bavl\b|ledig|disponib|einsatzbereit/,
      /clear|\bclr|\bfree|\bfrei|releas|\bvrij|\bklar\b/,
      /in ?service|clos|complet|finish|\b(einsatz)?ei?nde?\b|\bfin\b|done|avslut/,
      /back (in|at)|quarters|return/,
    ],
    never: /scene/,
  },
  busy: { sure: [/busy|commit|time on task|task time|job cycle/, /duration|service time|total time|time in service/] },
  priority: {
    sure: [
      /final.*priorit/,
      /^(call |dispatch |incident |response )?priorit\w+( code| level)?$/,
      /priorit|\bprio?\b|\bpri\b|prioridad/,
      /acuity|severity|urgency|triage|determinant|\ba?mpds|\bemd\b|dringlich|urgentie|hastegrad|response mode/,
      /^(call |response )?(category|cat|level|code|grade|class)$/,
    ],
    never: /\b(count|total|changed?|time)\b/,
  },
  unit: {
    sure: [
      /^(ems |responding |primary |first |assigned )?(unit|vehicle|ambulance|apparatus|resource|medic|fahrzeug|rettungsmittel|ressurs|unidad)s? ?(id|name|no|number|code)?$|call ?sign|radio name/,
    ],
  },
  station: {
    sure: [
      /\b(unit|home|responding|from|origin|dispatch) (station|base|post)\b/,
      /^(station|base|post|(rescue )?squad|wache|stasjon)( id| no| name| number| code)?$/,
    ],
    never: /^post code$/,
  },
  zone: {
    sure: [
      /\bzones?\b|\b(zona|sone)\b/,
      /(station|response|dispatch|demand|service) (area|district)|first due|^(fire |ems )?(district|beat|sector|area|bezirk|gebiet)( id| no| name| number| code)?$/,
      /\b(box|grid|atom|beat|sector|cell)\b/,
      /neighbo|\b(district|area|ward|tract|suburb|borough|precinct|division|battalion|locality|bydel|stadtteil|wijk)\b/,
      /\bzip|post ?code|postal|\b(plz|fsa)\b/,
      /\b(municipality|town|township|city|community|village|parish|county|region|gemeinde|gemeente|municipio|[ck]ommune)\b/,
    ],
    never: /time ?zone|\baid\b|hosp|dest|patient|home|landing|phone/,
  },
  latitude: { sure: [LATITUDE, Y], never: ELSEWHERE },
  longitude: { sure: [LONGITUDE, X], never: ELSEWHERE },
  point: { sure: [/location|point|coord|geo|position|gps|lat/, /./], never: ELSEWHERE },
  fromLatitude: { sure: [/(unit|vehicle|avl|from|origin|start).*\b(lat|latitude|y|northing)\b/] },
  fromLongitude: { sure: [/(unit|vehicle|avl|from|origin|start).*\b(lon|lng|long|longitude|x|easting)\b/] },
  hospital: {
    sure: [
      /^(receiving |destination |transport )?(hospital|destination|facility)( name)?$|(transported|taken|conveyed) to( name)?$/,
      /^(receiving |destination )?(hospital|destination|dest|facility) (id|code|no|name)$|^(zielklinik|krankenhaus|sykehus)$/,
    ],
  },
  hospitalLatitude: { sure: [/(hosp|dest|facility).*\b(lat|latitude|y|northing)$/] },
  hospitalLongitude: { sure: [/(hosp|dest|facility).*\b(lon|lng|long|longitude|x|easting)$/] },
};

/** 0 for the surest words, and Infinity for none. */
export function rank(role: Role, words: string): number {
  const { sure, never } = WORDS[role];
  const found = never?.test(words) ? -1 : sure.findIndex((pattern) => pattern.test(words));
  return found < 0 ? Infinity : found;
}

const VOCABULARY = new Set(
  `alarm and area arrival arrive arrived assigned at available back beat box cad call clear cleared close closed code
  create created date day destination dispatch dispatched district ems enroute event final fire first grid hospital hour
  id in inc incident initial lat latitude left level lon long longitude minute month name no num number of on priority
  received response run scene service station time to transport type unit vehicle year zone`.split(/\s+/),
);

/** "responsearea" is "response area". A word that is not wholly made of known ones stays as it is. */
function apart(word: string): string {
  const best: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= word.length; end++)
    for (let start = Math.max(0, end - 12); start < end; start++) {
      const [before, last] = [best[start], word.slice(start, end)];
      if (before && VOCABULARY.has(last) && before.length + 1 < (best[end]?.length ?? Infinity))
        best[end] = [...before, last];
    }
  return best[word.length]?.join(' ') ?? word;
}

export function headingWords(name: string): string {
  return nemsisHeading(name) ?? wordsOf(name).replace(/[a-z]{5,}/g, apart);
}

/** How well a row would do as a log's header. */
export function headerScore(_header: string[], names: string[]): number {
  const words = names
    .filter((name) => /^\D|^\d+(st|nd|rd|th)? ?\p{L}{3}[^:]*$/u.test(name) && name.length < 120)
    .map(headingWords);
  const roles = ROLES.filter((role) => role !== 'point' && role !== 'date');
  const known = roles.filter((role) => words.some((text) => rank(role, text) < Infinity)).length;
  const filled = names.filter(Boolean).length;
  // A row of data can hold a header's words, but it has dates and numbers too.
  return words.length < 0.75 * filled ? 0 : filled > 1 ? 1 + known : 0.5;
}
