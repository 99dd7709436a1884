namespace FhrrNative.Cli;

/// <summary>The user asked for something that cannot be done. The message says why, and what to do.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>A library's message, without the name of a parameter, which means nothing to a user.</summary>
    public static string WithoutParameter(string message) => message.Split(" (Parameter '")[0];
}
