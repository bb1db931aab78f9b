/** The words of `imageEditor`. Its English ones come with it, so that other apps do not load them. */
export interface EditorLabels {
  title: string
}
