import { english } from '../../components/words/english'
import { englishDetails } from '../../components/words/englishDetails'
import { editorEnglish } from '../../editor/english'
import type { Locale } from '../types'

const createEnglish = (): Locale => ({
  ...english(),
  ...englishDetails(),
  lang: 'en',
  dir: 'ltr',
  editor: editorEnglish,
})

export const en: Locale = /* @__PURE__ */ createEnglish()
