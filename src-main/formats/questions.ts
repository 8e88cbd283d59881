/** What a file cannot settle is asked. The command line words it with flags, and the app with buttons. */
import { naming, RuncardError } from '@shared/errors';
import type { Question, TableName, Typed } from '@shared/import/options';
import type { Asking } from '@shared/import/report';

type Choice = [label: string, options: Question['choices'][number]['options']];

export function question(text: string, ...choices: Choice[]): Question {
  return { text, choices: choices.map(([label, options]) => ({ label, options })) };
}

export class Unsettled extends RuncardError {
  readonly question: Question;
  table?: TableName;

  constructor(text: string, ...choices: Choice[]) {
    super('input', text);
    this.question = question(text, ...choices);
  }

  /** It can also be answered by typing this. */
  or(typed: Typed): this {
    this.question.typed = typed;
    return this;
  }
}

export async function asking<Result>(work: () => Promise<Result>): Promise<Asking<Result>> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Unsettled) return { question: error.question, table: error.table };
    throw error;
  }
}

/** Like `naming`, but a question stays a question. */
export async function inFile<T>(name: string, read: () => T | Promise<T>, table?: TableName): Promise<T> {
  try {
    return await naming(name, read);
  } catch (error) {
    if (error instanceof Unsettled) Object.assign(error, { table }).question.text = error.message;
    throw error;
  }
}
