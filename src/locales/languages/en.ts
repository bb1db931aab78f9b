import { english } from '../../components/words/english'
import { editorEnglish } from '../../editor/english'
import { formatSize } from '../../utils/intl'
import type { Locale } from '../types'

const createEnglish = (): Locale => ({
  ...english(),
  sizeByLimit: formatSize,
  lang: 'en',
  dir: 'ltr',
  editor: editorEnglish,
})

export const en: Locale = /* @__PURE__ */ createEnglish()
