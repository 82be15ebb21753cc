import type { Span } from './tokens';

export type DefinitionKind =
  | 'function'
  | 'variable'
  /** A label in assembly, or a name that the linker script sets. */
  | 'symbol'
  | 'macro'
  | 'constant'
  | 'typedef'
  /** The name after `struct`, `union` or `enum`. */
  | 'tag'
  | 'member'
  /** The target of a `goto`. */
  | 'label';

/** A type as it is written, without its pointers and arrays. `body` identifies a struct's braces. */
export type TypeName = { body: string } | { tag: string } | { typedef: string };

/** `from` and `to` hold the name itself. */
export interface Definition extends Span {
  file: string;
  name: string;
  kind: DefinitionKind;
  /** Whether the linker lets other files use it. */
  isGlobal?: boolean;
  /** A prototype or an `extern`, which only says that the definition is elsewhere. */
  isDeclaration?: boolean;
  /** For a local, a parameter or a label: where its name may be used. */
  scope?: Span;
  /** The type of a value or of a function's result, or the one that a tag or typedef names. */
  type?: TypeName;
  /** For a member: the `body` of its struct. */
  owner?: string;
}

export interface Include extends Span {
  /** As it is written between the quotes. */
  path: string;
}
