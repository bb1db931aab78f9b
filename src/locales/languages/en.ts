import { english } from '../../components/words/english'
import { editorEnglish } from '../../editor/english'
import type { Locale } from '../types'

const createEnglish = (): Locale => ({ ...english(), lang: 'en', dir: 'ltr', editor: editorEnglish })

export const en: Locale = /* @__PURE__ */ createEnglish()
