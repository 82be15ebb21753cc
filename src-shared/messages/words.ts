import { core, type CoreText } from './en/core';
import type { Language } from './language';
import { type Coded, isMessage, type Message } from './message';

type Entry = string | ((params: Record<string, unknown>) => string);

/** Turns messages into sentences of one language. */
export class Words {
  constructor(
    readonly language: Language,
    readonly text: CoreText,
  ) {}

  /** Throws if the catalogue has no such code, as can happen with stored data. */
  say({ code, params = {} }: Message): string {
    const [topic, key] = code.split('.');
    const entry = ownValue<Entry>(ownValue<object>(this.text, topic) ?? {}, key);
    if (entry === undefined) throw new Error(`There is no message "${code}".`);
    if (typeof entry === 'string') return entry;
    const worded = Object.entries(params).map(([name, value]) => [name, this.sayWithin(value)]);
    return entry(Object.fromEntries(worded));
  }

  /** One text field in this language, or the stored sentence where its message cannot be used. */
  field<Field extends string>(item: Coded<NoInfer<Field>>, name: Field): string {
    const coded = item.codes?.[name];
    try {
      return coded ? this.say(coded) : item[name];
    } catch {
      return item[name];
    }
  }

  /** The text fields for these messages, together with their `codes`. */
  coded<Field extends string>(codes: Record<Field, Message>): Coded<Field> {
    const fields = Object.entries<Message>(codes).map(([name, coded]) => [name, this.say(coded)]);
    return { ...Object.fromEntries(fields), codes };
  }

  /** A copy of plain data in which every coded field, at any depth, is in this language. */
  translate<Data>(data: Data): Data {
    if (Array.isArray(data)) return data.map((item) => this.translate(item)) as Data;
    if (!data || Object.getPrototypeOf(data) !== Object.prototype) return data;
    const { codes = {} } = data as Coded<never>;
    const entries = Object.entries(data).map(([name, value]) => {
      if (Object.hasOwn(codes, name)) return [name, this.field(data as Coded<string>, name)];
      return [name, name === 'codes' ? value : this.translate(value)];
    });
    return Object.fromEntries(entries);
  }

  private sayWithin(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.sayWithin(item));
    return isMessage(value) ? this.say(value) : value;
  }
}

export const ENGLISH = new Words('en', core);

/** Chinese is loaded only when it is asked for, so that the command line starts quickly. */
export async function loadWords(language: Language): Promise<Words> {
  return language === 'en' ? ENGLISH : new Words('zh', (await import('./zh/core')).core);
}

function ownValue<Value>(object: object, key: string): Value | undefined {
  return Object.hasOwn(object, key) ? (object as Record<string, Value>)[key] : undefined;
}
