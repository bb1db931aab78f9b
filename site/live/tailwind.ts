import styles from './tailwind.css?inline'

// `@property` does nothing in a shadow root. Without it, Tailwind draws no borders, rings or shadows.
const properties = document.createElement('style')
properties.textContent = styles.match(/@property[^}]*}/g)?.join('\n') ?? ''
document.head.append(properties)

export { styles }
