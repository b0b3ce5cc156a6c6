import type { ReactElement } from 'react';

export const ICONS = {
  back: 'M13.5 8h-11M7 3.5 2.5 8 7 12.5',
  workspace: 'M2 7.5 8 2l6 5.5M3.5 6.5v7h3.2v-4h2.6v4h3.2v-7',
  filter: 'M2 3h12L9.5 8.5V13l-3-1.5v-3Z',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  list: 'M5.5 4H14M5.5 8H14M5.5 12H14M2 4h1.2M2 8h1.2M2 12h1.2',
  export: 'M8 2v8M4.5 6.5 8 10l3.5-3.5M2.5 11v2.5h11V11',
  close: 'M4 4l8 8M12 4l-8 8',
  up: 'M4 10l4-4 4 4',
  closed: 'M6 4l4 4-4 4',
  open: 'M4 6l4 4 4-4',
  cycle: 'M12.3 9.2A4.5 4.5 0 1 1 11.6 5.3M12.3 2.6v3.2H9.1',
} as const;

function Icon({ name }: { name: keyof typeof ICONS }): ReactElement {
  return (
    <svg className="icon" width="16" height="16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  shortcut?: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, pressed, disabled, onClick }: IconButtonProps): ReactElement {
  return (
    <button
      className="tool"
      title={shortcut ? `${label} (${shortcut})` : label}
      aria-label={label}
      aria-pressed={pressed}
      // A button that is really disabled would drop the keyboard focus when its last press disables it.
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
