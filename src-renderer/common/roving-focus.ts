const STEPS = {
  horizontal: { ArrowLeft: -1, ArrowRight: 1 },
  vertical: { ArrowUp: -1, ArrowDown: 1 },
  both: { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 },
};

/**
 * Lets the arrow keys, Home and End move the focus among the enabled buttons inside the element
 * that handles the event. Returns the button that took the focus.
 */
export function moveFocus(event: KeyboardEvent, axis: keyof typeof STEPS): HTMLElement | undefined {
  const group = event.currentTarget as HTMLElement;
  const buttons = [...group.querySelectorAll<HTMLElement>('button:enabled')];
  const steps: Partial<Record<string, number>> = STEPS[axis];
  const step = steps[event.key];
  let next: HTMLElement | undefined;
  if (event.key === 'Home') next = buttons[0];
  else if (event.key === 'End') next = buttons.at(-1);
  else if (step)
    next = buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length);
  if (next) event.preventDefault();
  next?.focus();
  return next;
}
