/** The chart's colours, which the panel around it shares. */
export const COLORS: string = `
  --paper: light-dark(#fff, #171b23);
  --ink: light-dark(#1a1f29, #e8ebf1);
  --faint: light-dark(#596273, #9ca6b8);
  --line: light-dark(#a6aebc, #566075);
  --lit: light-dark(#2f5bd8, #8aa9ff);
  --good: light-dark(#16713f, #66d398);
  --bad: light-dark(#b9271c, #ff958b);
`

/** Whatever holds the chart gives it a `color-scheme`. */
export const DIAGRAM_STYLES: string = `
.diagram {${COLORS}  background: var(--paper);
  font:
    12px ui-monospace,
    SFMono-Regular,
    Menlo,
    Consolas,
    'DejaVu Sans Mono',
    monospace;
  /* Hinting would widen the letters beyond what the layout allows for. */
  text-rendering: geometricPrecision;
}

.diagram text {
  fill: var(--ink);
  text-anchor: middle;
  dominant-baseline: central;
}

.diagram rect {
  fill: var(--paper);
  stroke: var(--line);
}

.diagram [data-tone='good'] {
  --lit: var(--good);
}

.diagram [data-tone='bad'] {
  --lit: var(--bad);
}

.diagram [data-tone] > rect {
  stroke: color-mix(in srgb, var(--lit) 55%, var(--paper));
}

.diagram .group > rect {
  fill: color-mix(in srgb, var(--line) 13%, var(--paper));
}

.diagram .group > text {
  font-weight: 700;
  text-anchor: start;
}

.diagram .arrow text {
  fill: var(--faint);
  font-size: 10.5px;
}

.diagram .arrow {
  color: var(--line);
}

.diagram > .arrow text {
  stroke: var(--paper);
  stroke-width: 6px;
  stroke-linejoin: round;
  paint-order: stroke;
}

.diagram .line {
  fill: none;
  stroke: currentColor;
}

.diagram .head {
  fill: currentColor;
}

.diagram .arrow[data-taken] {
  color: var(--lit);
  stroke-width: 2px;
}

.diagram .arrow[data-taken] text {
  fill: var(--lit);
}

.diagram [data-visit] > rect {
  fill: color-mix(in srgb, var(--lit) 14%, var(--paper));
  stroke: var(--lit);
}

.diagram .group[data-visit] > rect {
  fill: color-mix(in srgb, var(--lit) 5%, var(--paper));
}

.diagram .group[data-visit='now'] > rect {
  stroke-width: 2px;
}

.diagram .state[data-visit='now'] > rect {
  fill: var(--lit);
  filter: drop-shadow(0 0 5px color-mix(in srgb, var(--lit) 70%, transparent));
}

.diagram .state[data-visit='now'] > text {
  fill: var(--paper);
  font-weight: 700;
}
`
