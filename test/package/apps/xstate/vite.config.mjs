// StrictMode does nothing, and XState warns of nothing, in a production build.
process.env.NODE_ENV = 'development'

export default {}
