import { useId, type ChangeEvent, type ReactElement } from 'react'
import { acceptAttribute } from '../../utils/accept'
import { report } from '../../utils/callApp'
import { Icon } from '../controls/Icon'
import { useFocusRescue } from '../controls/useFocusRescue'
import type { InputProps } from '../partProps'
import { isBlank, useZone } from '../ZoneContext'
import { Content } from './Content'

/** Characters. With an icon, the label lies over the zone. A longer text goes without, so that the zone grows to fit it. */
const SHORT_TEXT = 60

/** The default input: a real file input, hidden from sight but not from the keyboard, inside its label. */
export function Input(props: InputProps): ReactElement | null {
  const { labels, limits, directory, capture } = useZone()
  const ref = useFocusRescue()
  const id = useId()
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
        aria-label={isBlank(content) ? defaultName : undefined}
        {...(hint && { 'aria-labelledby': id, 'aria-describedby': `${id}-limits` })}
        onChange={onChange}
        {...(directory && { webkitdirectory: '' })}
      />
      {/* Only our stylesheet shows it, since no other has a place for it. */}
      {hasIcon && <Icon name={props.extra.reject ? 'cancel' : 'start'} display="none" />}
      {hint ? <span id={id}>{labels.input}</span> : <Content>{content}</Content>}
      {hint && (
        // A server's `Intl` may space a unit differently.
        <div id={`${id}-limits`} className="dzu-limits" suppressHydrationWarning>
          {hint}
        </div>
      )}
    </label>
  )
}
