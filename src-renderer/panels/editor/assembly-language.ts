import { StreamLanguage, type StringStream } from '@codemirror/language';

interface LineState {
  inComment: boolean;
  /** The next word is an instruction, and not one of its operands. */
  atStatement: boolean;
}

const REGISTER = /^(zero|ra|sp|gp|tp|fp|f?[xats]\d\d?|f\d\d?)\b/;

function token(stream: StringStream, state: LineState): string | null {
  if (stream.sol()) state.atStatement = true;
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^[\w.$]+:/)) return 'variableName.function';
  const { atStatement } = state;
  state.atStatement = stream.peek() === ';';
  if (stream.match(/^#(include|define|undef|if|ifdef|ifndef|elif|else|endif)\b/)) return 'keyword';
  if (stream.match(/^(#|\/\/).*/)) return 'comment';
  if (stream.match(/^"(\\.|[^"\\])*"?/)) return 'string';
  if (stream.match(/^\d\w*/)) return 'number';
  if (!atStatement && stream.match(REGISTER)) return 'typeName';
  if (stream.match(/^[\w.$]+/)) return atStatement ? 'keyword' : null;
  stream.next();
  return null;
}

/** Colours RISC-V assembly in the GNU syntax. */
export const assemblyLanguage = StreamLanguage.define<LineState>({
  name: 'assembly',
  startState: () => ({ inComment: false, atStatement: true }),
  token,
  languageData: { commentTokens: { line: '#' } },
});
