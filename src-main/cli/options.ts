import { InvalidArgumentError, Option } from 'commander';
import { words } from './language';
import type { ExitStatus } from './output';

type Parser = (text: string) => number;

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function numberParser(rule: string, pattern: RegExp, accepts: (value: number) => boolean): Parser {
  return (text) => {
    if (pattern.test(text) && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(rule);
  };
}

export function whole(min: number, max: number): Parser {
  const rule = words.text.cli.mustBeWhole({ min, max });
  return numberParser(rule, /^\d+$/, (value) => value >= min && value <= max);
}

export function positive(max: number): Parser {
  const rule = words.text.cli.mustBePositive({ max });
  return numberParser(rule, DECIMAL, (value) => value > 0 && value <= max);
}

export function upTo(max: number): Parser {
  const rule = words.text.cli.mustBeNumber({ min: 0, max });
  return numberParser(rule, DECIMAL, (value) => value <= max);
}

export function choice(flags: string, about: string, choices: readonly string[]): Option {
  return new Option(flags, about).choices(choices).argParser((text) => {
    if (choices.includes(text)) return text;
    throw new InvalidArgumentError(words.text.cli.mustBeChoice({ choices }));
  });
}

/** An action that loads its command's code only when it is the one asked for. */
export function lazily<Argument, Options>(
  load: () => Promise<(argument: Argument, options: Options) => Promise<ExitStatus>>,
): (argument: Argument, options: Options) => Promise<void> {
  return async (argument, options) => {
    process.exitCode = await (await load())(argument, options);
  };
}
