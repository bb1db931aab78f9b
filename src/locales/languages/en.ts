import { english } from '../../components/words/english'
import { englishDetails } from '../../components/words/englishDetails'
import { englishLimits } from '../../components/words/englishLimits'
import { editorEnglish } from '../../editor/english'
import { formatSize } from '../../utils/intl'
import type { Locale } from '../types'

const createEnglish = (): Locale => ({
  ...english(),
  ...englishDetails(),
  sizeByLimit: formatSize,
  limits: englishLimits,
  lang: 'en',
  dir: 'ltr',
  editor: editorEnglish,
})

export const en: Locale = /* @__PURE__ */ createEnglish()
