'use client'

import { displayName } from 'machine-dropzone'
import { useState, type ReactElement } from 'react'
import { AttachmentComposer, type ComposedMessage } from '@/components/ui/attachment-composer'

export default function AttachmentComposerExample(): ReactElement {
  const [messages, setMessages] = useState<ComposedMessage[]>([])
  return (
    <div className="grid grid-cols-1 gap-3">
      <div role="log" aria-label="Sent messages" translate="no" className="grid justify-items-end gap-2 empty:absolute">
        {messages.map(({ text, files }, index) => (
          <div key={index} className="grid rounded-xl bg-muted px-3 py-2 text-sm wrap-anywhere text-foreground">
            <bdi className="whitespace-pre-wrap">{text}</bdi>
            {files.map(({ id, file }) => (
              <bdi key={id} className="text-xs font-medium">
                {displayName(file.name)}
              </bdi>
            ))}
          </div>
        ))}
      </div>
      <AttachmentComposer
        endpoint="/api/upload"
        maxFiles={10}
        onSend={(message) => setMessages((earlier) => [...earlier, message])}
      />
    </div>
  )
}
