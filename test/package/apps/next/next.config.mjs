// Keeps Next from looking online for upgrades.
export default { experimental: { agentUpgrade: false } }
