/**
 * The dialog is dark where the text around it is light, so it follows any theme as the zone does. It lies inside the
 * app's markup, so it says again what it would otherwise inherit.
 */
export const DIALOG_STYLES = `
.dzu-editor {
  --dzu-editor-line: color-mix(in srgb, currentColor 22%, transparent);
  --dzu-editor-tint: color-mix(in srgb, currentColor 9%, transparent);
  position: fixed;
  inset: 0;
  box-sizing: border-box;
  width: min(52rem, 100% - 3rem);
  max-width: none;
  height: min(44rem, 100% - 3rem);
  max-height: none;
  margin: auto;
  padding: 0;
  overflow: auto;
  overscroll-behavior: contain;
  border: 0;
  border-radius: var(--dzu-radius, 0.75rem);
  outline: 0;
  background: var(--dzu-editor-surface, Canvas);
  box-shadow: 0 1.5rem 4rem rgb(0 0 0 / 0.4);
  color: var(--dzu-editor-text, CanvasText);
  font-size: 0.875rem;
  font-weight: 400;
  line-height: 1.35;
  text-align: start;
  white-space: normal;
  cursor: default;
  pointer-events: auto;
  -webkit-user-select: none;
  user-select: none;
}
@supports (color: oklch(from currentColor l c h)) {
  .dzu-editor {
    background: var(--dzu-editor-surface, oklch(from currentColor clamp(0.25, (0.6 - l) * 999, 1) 0 0));
    color: var(--dzu-editor-text, oklch(from currentColor clamp(0.22, (l - 0.6) * 999, 0.96) 0 0 / 1));
  }
}
.dzu-editor[open] { display: flex; flex-direction: column }
.dzu-editor::backdrop { background: rgb(0 0 0 / 0.6) }
@media (max-width: 36rem), (max-height: 30rem) {
  .dzu-editor { width: 100%; height: 100%; border-radius: 0 }
}

.dzu-editor :is(h2, p, label, input, button) { margin: 0; color: inherit; font: inherit }
.dzu-editor svg { flex: none; stroke-width: 1.75; stroke-linecap: round; stroke-linejoin: round }
.dzu-editor button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  box-sizing: border-box;
  width: auto;
  min-width: 2.75rem;
  min-height: 2.75rem;
  padding: 0 0.75rem;
  border: 1px solid transparent;
  border-radius: calc(var(--dzu-radius, 0.75rem) * 0.6);
  background: none;
  font-weight: 600;
  cursor: pointer;
  touch-action: manipulation;
}
@media (hover: hover) {
  .dzu-editor button:hover { background: var(--dzu-editor-tint) }
  .dzu-editor button[data-action='edit-apply']:hover { filter: brightness(0.92) }
}
.dzu-editor :is(button, input):focus-visible { outline: 2px solid #3570ff; outline-offset: 2px }

.dzu-editorHeader { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: center; padding: 0.75rem 1rem }
.dzu-editor .dzu-editorHeader button { grid-area: 1 / 2 / 3; margin-inline: 0.5rem -0.5rem }
.dzu-editor .dzu-editorHeader h2 { font-size: 1rem; font-weight: 600 }
.dzu-editor .dzu-editorHeader p { display: flex; color: color-mix(in srgb, currentColor 74%, transparent) }
.dzu-editorHeader bdi { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.dzu-editorHeader span { flex: none }
.dzu-editorHeader span::before { content: '·' / ''; margin-inline: 0.4em }

.dzu-editorBody { position: relative; flex: 1; min-height: 8rem; background: #141416 }
.dzu-editorBody[aria-busy='true']::after {
  content: '';
  position: absolute;
  inset: 0;
  width: 2rem;
  height: 2rem;
  margin: auto;
  border: 3px solid rgb(128 128 128 / 0.6);
  border-top-color: #fff;
  border-radius: 50%;
  opacity: 0;
  animation: dzu-editor-turn 0.9s 0.2s linear infinite;
}
.dzu-editor .dzu-editorNotice { display: grid; place-content: center; box-sizing: border-box; height: 100%; padding: 1.5rem; color: #fff; font-size: 1rem; text-align: center }
@keyframes dzu-editor-turn { from { opacity: 1 } to { opacity: 1; rotate: 1turn } }

.dzu-editorTools, .dzu-editorActions { display: flex; gap: 0.5rem; align-items: center }
.dzu-editorTools { justify-content: center; padding: 0.375rem 0.5rem; border-bottom: 1px solid var(--dzu-editor-tint) }
.dzu-editorTools > div { display: flex }
.dzu-editor .dzu-editorTools > div > button { padding: 0 }
.dzu-editor .dzu-editorTools label { display: flex; flex: 0 1 20rem; gap: 0.5rem; align-items: center; min-width: 0 }
.dzu-editor input {
  flex: 1;
  width: 0;
  height: 2.75rem;
  padding: 0;
  accent-color: var(--dzu-editor-accent, #2f62e0);
  cursor: pointer;
}
.dzu-editor .dzu-editorError { padding: 0.625rem 1rem; background: rgb(244 64 58 / 0.16) }

.dzu-editorActions { flex-wrap: wrap; justify-content: end; padding: 0.75rem 1rem }
.dzu-editor .dzu-editorActions button { padding-inline: 1.125rem }
.dzu-editor .dzu-editorActions [data-action='edit-cancel'] { margin-inline: -0.5rem auto; padding-inline: 0.75rem }
.dzu-editor button[data-action='edit-skip'] { border-color: var(--dzu-editor-line) }
.dzu-editor .dzu-editorActions button[data-action='edit-apply'] {
  background: var(--dzu-editor-accent, #2f62e0);
  color: #fff;
}
.dzu-editor button[aria-disabled='true'] { cursor: progress }
@media (max-width: 26rem) {
  .dzu-editor .dzu-editorHeader button { grid-row: 1; margin-block: -0.75rem }
  .dzu-editor .dzu-editorHeader p { grid-column: 1 / 3; margin-top: 0.25rem }
  .dzu-editorTools, .dzu-editorActions { gap: 0.25rem; padding-inline: 0.5rem }
  .dzu-editor .dzu-editorActions button[data-action] { flex: auto; margin: 0; padding-inline: 0.25rem }
}
@media (max-height: 30rem) {
  .dzu-editorHeader, .dzu-editorTools, .dzu-editorActions { padding-block: 0.25rem }
}
@media (forced-colors: active) {
  .dzu-editor { border: 1px solid }
  .dzu-editorBody { forced-color-adjust: none }
}
`
