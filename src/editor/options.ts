import type { Labels } from '../components/words/types'
import { check } from '../utils/check'

/** The part of a zone's labels, or of a locale, that the editor reads. */
export type EditorWords = Pick<Labels, 'lang' | 'dir' | 'editor'>

export interface ImageEditorOptions {
  /**
   * The crop's width divided by its height, such as `16 / 9`.
   * @default any, or 1 if `shape` is `'round'`
   */
  aspect?: number
  /**
   * `'round'` shows the crop as a circle. The saved image is still a square, so round it with CSS.
   * @default 'rect'
   */
  shape?: 'rect' | 'round'
  /**
   * A locale, or `{ lang, dir, editor }`. It overrides the dropzone's `labels`.
   * @default the dropzone's, or English
   */
  labels?: EditorWords
}

const SHAPES = ['rect', 'round']

/** Fills in the defaults, and throws an error that names the option if one is wrong. */
export function resolveEditorOptions({ aspect, shape = 'rect', labels }: ImageEditorOptions): ImageEditorOptions {
  const isRatio = aspect == null || (Number.isFinite(aspect) && aspect > 0)
  check(isRatio, 'aspect', `must be a number above 0, such as 16 / 9, not ${String(aspect)}`)
  check(SHAPES.includes(shape), 'shape', "must be 'rect' or 'round'")
  return { aspect: aspect ?? (shape === 'round' ? 1 : undefined), shape, labels }
}
