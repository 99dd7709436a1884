namespace FhrrNative.Cli;

/// <summary>The user asked for something that cannot be done. The message says why, and what to do.</summary>
internal sealed class UsageException(string message) : Exception(message);
