import type { EditorLabels } from '../components/words/editorLabels'
import { formatNumber } from '../utils/intl'

export const editorEnglish: Required<EditorLabels> = {
  title: 'Edit picture',
  waiting: (count) => (count === 1 ? '1 more picture' : `${formatNumber(count)} more pictures`),

  apply: 'Apply',
  skip: 'Skip',
  skipAll: 'Skip all',
  cancel: 'Cancel',

  zoom: 'Zoom',
  rotateLeft: 'Rotate left',
  rotateRight: 'Rotate right',
  reset: 'Reset',

  cropArea: 'Crop area. Use the arrow keys to move it, or one of its corners or edges',
  topLeft: 'Top left corner',
  top: 'Top edge',
  topRight: 'Top right corner',
  right: 'Right edge',
  bottomRight: 'Bottom right corner',
  bottom: 'Bottom edge',
  bottomLeft: 'Bottom left corner',
  left: 'Left edge',

  failed: 'The changes could not be saved. Choose a smaller area, or skip editing',
  blocked:
    "This browser's privacy settings do not let the changes be saved. Allow this site to read canvas data, or skip editing",
  tooManyPixels: 'This picture has too many pixels to edit. Skip editing, or cancel',
}
