import { useContext, useId, type ChangeEvent, type ReactElement } from 'react'
import { acceptAttribute } from '../../utils/accept'
import { report } from '../../utils/callApp'
import { Icon } from '../controls/Icon'
import { useFocusRescue } from '../controls/useFocusRescue'
import type { InputProps } from '../partProps'
import { isBlank, useZone } from '../ZoneContext'
import { Content } from './Content'
import { ControlContext } from './control'
import { LabelText } from './LabelText'

/** Characters. With an icon, the label lies over the zone. A longer text goes without, so that the zone grows to fit it. */
const SHORT_TEXT = 60

/** The default input: a real file input, hidden from sight but not from the keyboard, inside its label. */
export function Input(props: InputProps): ReactElement | null {
  const { labels, limits, directory, capture } = useZone()
  const ref = useFocusRescue()
  const id = useId()
  const control = useContext(ControlContext)
  const hasFiles = props.files.length > 0
  const content = hasFiles ? props.withFilesContent : props.content
  if (hasFiles && content == null) return null

  const onChange = (event: ChangeEvent<HTMLInputElement>): void => {
    const { target } = event
    Promise.resolve(props.getFilesFromEvent(event))
      .then(props.onFiles)
      .catch(report)
      .finally(() => {
        // Or picking the same file again would be no change.
        target.value = ''
      })
  }

  const defaultName = hasFiles ? labels.inputWithFiles : labels.input
  const hint = !hasFiles && content === labels.input && labels.limits(limits)
  const hasIcon = !hasFiles && typeof content === 'string' && content !== '' && content.length <= SHORT_TEXT
  return (
    <label
      className={hasFiles ? props.labelWithFilesClassName : props.labelClassName}
      style={hasFiles ? props.labelWithFilesStyle : props.labelStyle}
      data-blank={isBlank(content) || undefined}
    >
      {/* First, or a button in the content would be what the label stands for. */}
      <input
        ref={ref}
        className={props.className}
        style={props.style}
        type="file"
        accept={acceptAttribute(props.accept)}
        multiple={props.multiple}
        disabled={props.disabled}
        capture={capture}
        // The limits are in the label too, but they are no part of the name. With an `id`, this would hide the app's label.
        aria-label={isBlank(content) || (hint && !control.id) ? defaultName : undefined}
        {...control}
        aria-describedby={[control['aria-describedby'], hint && id].filter(Boolean).join(' ') || undefined}
        onChange={onChange}
        {...(directory && { webkitdirectory: '' })}
      />
      {/* Only our stylesheet shows it, since no other has a place for it. */}
      {hasIcon && <Icon name={props.extra.reject ? 'cancel' : 'start'} display="none" />}
      <Content Text={LabelText}>{content}</Content>
      {hint && (
        // A server's `Intl` may space a unit differently.
        <div id={id} className="dzu-limits" suppressHydrationWarning>
          {hint}
        </div>
      )}
    </label>
  )
}
