/**
 * In place of react-image-crop's own stylesheet, whose import Jest and CommonJS cannot load. Some rules only undo that
 * one, for an app that loads it too. A handle is far larger to touch than the bracket that it draws. On a
 * small frame it moves outward while its bracket stays, so that the frame can still be grabbed.
 */
export const CROPPER_STYLES = `
.dzu-editorStage {
  position: absolute;
  inset: 0;
  display: grid;
  place-content: center;
  padding: 1.5rem;
  overflow: hidden;
  container-type: size;
  touch-action: none;
}
.dzu-editorView { position: relative }
.dzu-editor :is(.ReactCrop, .ReactCrop__child-wrapper, .ReactCrop__crop-mask, canvas) {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  cursor: inherit;
}
.dzu-editor .ReactCrop__child-wrapper {
  overflow: hidden;
  background: repeating-conic-gradient(#ccc 0 25%, #fff 0 50%) 0 0 / 1rem 1rem;
}
.dzu-editor canvas { transform-origin: 0 0 }
.dzu-editor .ReactCrop__crop-mask { outline: 1px solid #141416; outline-offset: -0.5px; pointer-events: none }
.dzu-editor .ReactCrop__crop-mask > rect { fill-opacity: 0.62 }

.dzu-editor .ReactCrop .ReactCrop__crop-selection {
  position: absolute;
  outline: 0;
  background: none;
  box-shadow: 0 0 0 1px #fff, 0 0 0 2px rgb(0 0 0 / 0.35);
  animation: none;
  container-type: size;
  cursor: move;
}
.dzu-editor .ReactCrop--circular-crop .ReactCrop__crop-selection { border-radius: 50% }
.dzu-editor [data-zoomed], .dzu-editor [data-zoomed] .ReactCrop__crop-selection { cursor: grab }
.dzu-editor .ReactCrop .ReactCrop__crop-selection:focus-visible { box-shadow: 0 0 0 2px #7aa7ff, 0 0 0 3px #000 }
.dzu-editor .ReactCrop__crop-selection::before {
  --line: transparent calc(100% - 1px), rgb(255 255 255 / 0.5) 0;
  content: '';
  position: absolute;
  inset: 0;
  border-radius: inherit;
  background: linear-gradient(to right, var(--line)), linear-gradient(var(--line));
  background-size: 33.4% 33.4%;
  opacity: 0;
  transition: opacity 0.2s;
}
.dzu-editor :is(.ReactCrop--active, .dzu-editorStage:active) .ReactCrop__crop-selection::before { opacity: 1 }

.dzu-editor .ReactCrop [data-ord] {
  --size: 2rem;
  --shift-x: calc(var(--out-x, 0) * clamp(0px, (var(--size) + 2.75rem - 100cqw) / 2, var(--size) / 2 - 4px));
  --shift-y: calc(var(--out-y, 0) * clamp(0px, (var(--size) + 2.75rem - 100cqh) / 2, var(--size) / 2 - 4px));
  position: absolute;
  inset: var(--y, 50%) auto auto var(--x, 50%);
  display: block;
  width: var(--size);
  height: var(--size);
  border: 0;
  border-radius: 0.5rem;
  outline: 0;
  background: none;
  transform: translate(calc(var(--shift-x) - 50%), calc(var(--shift-y) - 50%));
}
@media (pointer: coarse) {
  .dzu-editor .ReactCrop [data-ord] { --size: 2.75rem }
}
.dzu-editor .ReactCrop--fixed-aspect :is(.ord-n, .ord-e, .ord-s, .ord-w)[data-ord] { display: none }
.dzu-editor .ReactCrop .ReactCrop__drag-bar:is(.ord-n, .ord-s) { --size: 1rem; width: 100%; border-radius: 0 }
.dzu-editor .ReactCrop .ReactCrop__drag-bar:is(.ord-e, .ord-w) { --size: 1rem; height: 100%; border-radius: 0 }
.dzu-editor [data-ord^='n'] { --y: 0%; --out-y: -1 }
.dzu-editor [data-ord^='s'] { --y: 100%; --out-y: 1 }
.dzu-editor [data-ord$='w'] { --x: 0%; --out-x: -1 }
.dzu-editor [data-ord$='e'] { --x: 100%; --out-x: 1 }
.dzu-editor :is(.ord-n, .ord-s) { cursor: ns-resize }
.dzu-editor :is(.ord-e, .ord-w) { cursor: ew-resize }
.dzu-editor :is(.ord-nw, .ord-se) { cursor: nwse-resize }
.dzu-editor :is(.ord-ne, .ord-sw) { cursor: nesw-resize }

.dzu-editor .ReactCrop__drag-handle::after {
  content: '';
  position: absolute;
  top: var(--top, calc(50% - 10px));
  left: var(--left, calc(50% - 10px));
  box-sizing: border-box;
  width: 20px;
  height: 20px;
  border: 0 solid #fff;
  transform: translate(calc(-1 * var(--shift-x)), calc(-1 * var(--shift-y)));
  filter: drop-shadow(0 0 1px rgb(0 0 0 / 0.7));
  pointer-events: none;
}
.dzu-editor .ReactCrop__drag-handle[data-ord^='n']::after { --top: calc(50% - 3px); border-top-width: 3px }
.dzu-editor .ReactCrop__drag-handle[data-ord^='s']::after { --top: calc(50% - 17px); border-bottom-width: 3px }
.dzu-editor .ReactCrop__drag-handle[data-ord$='w']::after { --left: calc(50% - 3px); border-left-width: 3px }
.dzu-editor .ReactCrop__drag-handle[data-ord$='e']::after { --left: calc(50% - 17px); border-right-width: 3px }
.dzu-editor .ReactCrop .ReactCrop__drag-handle:focus-visible {
  background: rgb(53 112 255 / 0.55);
  box-shadow: 0 0 0 2px #fff, 0 0 0 3px #000;
}
`
