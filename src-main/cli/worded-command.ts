import { Command, CommanderError, Help, type ErrorOptions, type Option } from 'commander';
import { words } from './language';
import { say } from './output';

/** Chinese characters and their punctuation take two columns of a terminal. */
const WIDE = /[\u3000-\u9fff\uff00-\uff60]/g;

class WordedHelp extends Help {
  override styleTitle(title: string): string {
    const { cli } = words.text;
    const headings: Record<string, string> = {
      'Usage:': cli.usageHeading,
      'Arguments:': cli.argumentsHeading,
      'Options:': cli.optionsHeading,
      'Commands:': cli.commandsHeading,
    };
    return headings[title] ?? title;
  }

  override optionDescription({ description, argChoices, defaultValue }: Option): string {
    const { withChoices, withDefault } = words.text.cli;
    const about = argChoices
      ? withChoices({ about: description, choices: argChoices })
      : description;
    return defaultValue === undefined ? about : withDefault({ about, value: String(defaultValue) });
  }

  override displayWidth(text: string): number {
    return super.displayWidth(text) + (text.match(WIDE)?.length ?? 0);
  }
}

/** Commander has its help and its complaints in English only. This gives them in any language. */
export class WordedCommand extends Command {
  override createCommand(name?: string): Command {
    return new WordedCommand(name);
  }

  override createHelp(): Help {
    return new WordedHelp();
  }

  override error(complaint: string, { code = '', exitCode = 1 }: ErrorOptions = {}): never {
    const problem = this.reword(complaint, code);
    say(words.text.cli.error({ problem }));
    throw new CommanderError(exitCode, code, problem);
  }

  /** Commander gives a code, but the names only within its sentence. */
  private reword(complaint: string, code: string): string {
    const { cli } = words.text;
    const name = /'(.*)'/.exec(complaint)?.[1] ?? '';
    switch (code) {
      case 'commander.missingArgument':
        return cli.missingArgument({ name });
      case 'commander.optionMissingArgument':
        return cli.missingValue({ name });
      case 'commander.unknownOption': {
        const names = /\n\(Did you mean (?:one of )?(.*)\?\)$/.exec(complaint)?.[1];
        const problem = cli.unknownOption({ name });
        return names ? cli.didYouMean({ problem, names }) : problem;
      }
      case 'commander.excessArguments': {
        const expected = this.registeredArguments.length;
        return cli.tooManyArguments({ command: this.name(), expected, given: this.args.length });
      }
      case 'commander.invalidArgument': {
        const parts = /^error: option '(.*?)' argument '(.*)' is invalid\. (.*)$/s.exec(complaint);
        if (parts) return cli.badValue({ name: parts[1], value: parts[2], rule: parts[3] });
      }
    }
    return complaint.replace(/^error: /, '');
  }
}
