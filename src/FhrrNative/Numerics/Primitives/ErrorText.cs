namespace FhrrNative.Primitives;

/// <summary>The library's errors, for those who reach it by the command or from another language.</summary>
internal static class ErrorText
{
    /// <summary>The message without the name of a C# parameter, which means nothing to them.</summary>
    public static string Of(Exception error) => error.Message.Split(" (Parameter '")[0];
}
