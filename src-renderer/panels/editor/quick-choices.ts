import type { Position } from '../../state/documents.svelte';
import type { Lab } from '../../state/lab';
import { language } from '../../state/language.svelte';
import type { Definition } from '../../state/navigation/definition';
import { rankByName } from '../../state/navigation/fuzzy';
import { folderOf, nameOf } from './file-tree';

export interface Choice {
  label: string;
  detail: string;
  where: string;
  position: Position;
}

const MOST_CHOICES = 60;

/** `trap` finds files and names, `@trap` names in this file, `#trap` names, and `:12` a line. */
export function choicesFor(lab: Lab, query: string): Choice[] {
  const { documents, workspace, sources } = lab;
  const current = documents.current?.file;
  const [, sign, wanted, digits] = /^([@#]?)(.*?)(?::(\d*))?$/s.exec(query.trim())!;
  const line = Number(digits) || null;
  if (!sign && !wanted && digits !== undefined) {
    if (!current || !line) return [];
    const label = language.text.editor.quickOpen.line({ line });
    return [{ label, detail: '', where: current, position: { file: current, line } }];
  }

  const others = documents.openFiles.filter((file) => file !== current);
  const files = sign ? [] : [...new Set([...others, ...workspace.target.files])];
  const outline = sign || (wanted && !line) ? sources.names.outline : [];
  const names = outline.filter(({ file }) => sign !== '@' || file === current);
  return rankByName([...files, ...names], wanted, (one) =>
    typeof one === 'string' ? one : one.name,
  )
    .slice(0, wanted ? MOST_CHOICES : undefined)
    .map((one) => (typeof one === 'string' ? choiceOfFile(one, line) : choiceOf(lab, one)));
}

export function choiceOf({ navigation, sources }: Lab, definition: Definition): Choice {
  const { file, name } = definition;
  const position = navigation.positionOf(definition);
  const detail = sources.names.files.get(file)!.excerptOf(definition);
  return { label: name, detail, where: `${file}:${position.line}`, position };
}

function choiceOfFile(file: string, line: number | null): Choice {
  return { label: nameOf(file), detail: '', where: folderOf(file), position: { file, line } };
}
