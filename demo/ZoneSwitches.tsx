import { useId, type ReactElement } from 'react'
import { imageEditor, type ImageEditor } from 'machine-dropzone/editor'
import * as locales from 'machine-dropzone/locales'
import './zoneSwitches.css'

const VIEWS = { List: 'list', Grid: 'grid' } as const

const EDITORS = {
  Off: undefined,
  Free: imageEditor(),
  Square: imageEditor({ aspect: 1 }),
  Round: imageEditor({ shape: 'round' }),
}

/** A language's name in that language, with a capital as in a menu. */
function ownName(lang: string): string {
  const name = new Intl.DisplayNames(lang, { type: 'language', languageDisplay: 'standard' }).of(lang) ?? lang
  return name.charAt(0).toLocaleUpperCase(lang) + name.slice(1)
}

const LANGUAGES = Object.values(locales)
  .map((locale) => ({ locale, name: ownName(locale.lang) }))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'))

/** The props of `<MachineDropzone>` that the switches set. */
export interface ZoneSettings {
  view: 'list' | 'grid'
  editor: ImageEditor | undefined
  labels: locales.Locale
}

export const initialSettings: ZoneSettings = { view: 'list', editor: undefined, labels: locales.en }

interface SegmentsProps<TValue> {
  legend: string
  /** Values by their labels. */
  options: Record<string, TValue>
  value: TValue
  onChange: (value: TValue) => void
}

function Segments<TValue>({ legend, options, value, onChange }: SegmentsProps<TValue>): ReactElement {
  const name = useId()
  return (
    <fieldset className="setting">
      <legend>{legend}</legend>
      <div className="segments">
        {Object.entries(options).map(([label, option]) => (
          <label key={label}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  )
}

interface ZoneSwitchesProps {
  settings: ZoneSettings
  onChange: (settings: ZoneSettings) => void
}

export function ZoneSwitches({ settings, onChange }: ZoneSwitchesProps): ReactElement {
  const languageId = useId()
  const change = (changed: Partial<ZoneSettings>): void => onChange({ ...settings, ...changed })
  return (
    <div className="settings">
      <Segments legend="View" options={VIEWS} value={settings.view} onChange={(view) => change({ view })} />
      <Segments
        legend="Picture editor"
        options={EDITORS}
        value={settings.editor}
        onChange={(editor) => change({ editor })}
      />
      <div className="setting language">
        <label htmlFor={languageId}>Language</label>
        <select
          id={languageId}
          className="field"
          value={settings.labels.lang}
          onChange={({ target }) => change({ labels: LANGUAGES[target.selectedIndex]!.locale })}
        >
          {LANGUAGES.map(({ locale: { lang }, name }) => (
            <option key={lang} value={lang} lang={lang} translate="no">
              {name}
            </option>
          ))}
        </select>
      </div>
    </div>
  )
}
