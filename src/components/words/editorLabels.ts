/** The words of `imageEditor`. Its English ones come with it, so that other apps do not load them. */
export interface EditorLabels {
  title: string
  /** How many pictures wait behind the one that is shown: 1 or more. */
  waiting: (count: number) => string

  apply: string
  /** Uploads the picture as it is. */
  skip: string
  /** Uploads this picture and all that wait as they are. */
  skipAll: string
  /** Removes the picture from the list. */
  cancel: string

  zoom: string
  rotateLeft: string
  rotateRight: string
  /** Undoes the crop, the zoom and the rotation. */
  reset: string

  /** For screen readers: the crop frame, and the eight handles that resize it. */
  cropArea: string
  topLeft: string
  top: string
  topRight: string
  right: string
  bottomRight: string
  bottom: string
  bottomLeft: string
  left: string

  /** The browser could not make the edited picture. */
  failed: string
  /** The browser keeps the site from reading what it has drawn, as some privacy settings do. */
  blocked?: string
  /** The picture is past the limit on pixels. */
  tooManyPixels?: string
}
