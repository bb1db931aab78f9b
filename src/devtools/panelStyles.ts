import { COLORS } from './chart/diagramStyles'

/** Marks the followed file, in the panel and on the app's page, light or dark. */
export const MARK_COLOR = '#d6409f'

// In pixels, since an app may have any root font size.
export const PANEL_STYLES: string = `
:host { all: initial !important; display: contents !important }
* { box-sizing: border-box }
.root {${COLORS}
  --rule: light-dark(#dde1e8, #2c3341);
  --shade: light-dark(#f3f5f8, #20252f);
  display: contents;
  color-scheme: light dark;
  color: var(--ink);
  font: 13px/1.45 system-ui, sans-serif;
}
h2, h3, p, ul, ol, dl, dd { margin: 0; padding: 0; font-size: inherit; list-style: none }
code, dd, .timeline li { font: 12px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace }
button, select, input {
  min-height: 28px;
  padding: 3px 10px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--paper);
  color: inherit;
  font: inherit;
}
button, select { cursor: pointer }
button:hover { background: var(--shade) }
::placeholder { color: var(--faint) }
:focus-visible { outline: 2px solid var(--lit); outline-offset: -2px }
.faint, dt, .time { color: var(--faint) }
code[data-tone='good'] { color: var(--good) }
code[data-tone='bad'] { color: var(--bad) }

.dock { position: fixed; z-index: 2147483647; inset: auto 80px 0 auto }
.dock:not(.open) button { border-bottom: 0; border-radius: 8px 8px 0 0; font-weight: 600 }
.dock.open { inset: auto 0 0; border-top: 1px solid var(--line); box-shadow: 0 -4px 16px #0002 }
.open .tools { position: absolute; z-index: 1; inset: 6px 12px auto auto; display: flex; gap: 6px }
@media print { .dock { display: none } }

.panel { container-type: size; display: flex; flex-direction: column; height: 100%; background: var(--paper) }
.bar {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 24px;
  align-items: center;
  padding: 6px 12px;
  border-bottom: 1px solid var(--rule);
  background: var(--shade);
}
.bar h2 { line-height: 28px }
.next-request { display: flex; flex-wrap: wrap; gap: 4px 8px; align-items: center }
.next-request[data-set] select { border-color: var(--bad); color: var(--bad); font-weight: 600 }

.views { display: grid; flex: 1; grid-template-columns: minmax(0, 1fr); grid-auto-rows: max-content; min-height: 0; overflow: auto }
.views > * { padding: 10px 12px; overflow: auto; overflow-wrap: anywhere; box-shadow: inset -1px -1px var(--rule) }

.files { max-height: 170px }
.files input { width: 100% }
.files h3 { margin-top: 8px }
.files ul { margin-top: 4px }
.files li button {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  align-items: baseline;
  justify-content: space-between;
  width: 100%;
  padding: 4px 6px;
  border-color: transparent;
  text-align: start;
}
.files li button[aria-current='true'] { border: 1px dashed ${MARK_COLOR}; background: var(--shade); font-weight: 600 }
.more { width: 100%; margin-top: 4px }

.why > * + * { margin-top: 6px }
.why h3 { font-size: 14px }
.why h3 code { margin-left: 4px; font-weight: 700 }
.stalled { color: var(--bad) }
.check { padding: 6px 10px; border-radius: 6px; background: var(--shade) }
.check dl { display: grid; grid-template-columns: fit-content(60%) minmax(0, 1fr); column-gap: 12px; align-items: baseline }

.timeline h3 { margin-bottom: 4px; color: var(--faint) }
.timeline ol + h3 { margin-top: 12px }
.timeline li { display: flex; flex-wrap: wrap; column-gap: 8px; padding: 2px 0; border-top: 1px solid var(--rule) }
.timeline b { margin-left: auto }

.chart { max-height: 320px }
/* Below this width the names could not be read, so the frame scrolls. */
.chart svg { display: block; min-width: 780px; max-width: 100%; height: auto; margin: auto }

@container (min-width: 540px) {
  .views {
    grid-template: 'files why' minmax(200px, 3fr) 'chart chart' minmax(240px, 5fr) 'timeline timeline' minmax(130px, 2fr)
      / minmax(0, 1fr) minmax(0, 1fr);
  }
  .files { grid-area: files; max-height: none }
  .why { grid-area: why }
  .timeline { grid-area: timeline }
  .chart { grid-area: chart; max-height: none }
}
@container (min-width: 960px) {
  .views {
    grid-template: 'files why chart' fit-content(65%) 'files timeline chart' minmax(0, 1fr) / minmax(270px, 4fr) minmax(0, 6fr) minmax(0, 10fr);
  }
}
/* Where there is height to spare and little width, the chart gets most of the width. */
@container (860px <= width < 1260px) and (height >= 520px) {
  .views {
    grid-template: 'files chart' minmax(0, 1fr) 'why chart' fit-content(45%) 'timeline chart' minmax(0, 1fr) / 330px minmax(0, 1fr);
  }
  .chart svg { min-width: 0 }
}
`
