using System.Runtime.InteropServices;
using System.Text;
using FhrrNative.Files;
using FhrrNative.Primitives;

namespace FhrrNative.Exports;

/// <summary>fhrr_error</summary>
internal enum ErrorCode
{
    None,
    Argument,
    File,
    Memory,
    Cancelled,
    Unsupported,
    Internal,
}

/// <summary>An exception that reached C would end the process, so each becomes a code and a message.</summary>
internal static unsafe class Errors
{
    [ThreadStatic]
    private static byte[]? message;

    [UnmanagedCallersOnly(EntryPoint = "fhrr_error_message")]
    public static byte* Message()
    {
        // Both the literal and the pinned array stay where they are.
        fixed (byte* text = message ?? "\0"u8)
        {
            return text;
        }
    }

    public static ErrorCode Guard(Action call)
    {
        try
        {
            call();
            return ErrorCode.None;
        }
        catch (Exception error)
        {
            return Record(error is AggregateException { InnerException: { } inner } ? inner : error);
        }
    }

    private static ErrorCode Record(Exception error)
    {
        message = null;
        if (error is not OutOfMemoryException)
        {
            byte[] text = Encoding.UTF8.GetBytes(ErrorText.Of(error));
            message = GC.AllocateArray<byte>(text.Length + 1, pinned: true);
            text.CopyTo(message, 0);
        }

        return error switch
        {
            ArgumentException or ArrayFormatException => ErrorCode.Argument,
            IOException or UnauthorizedAccessException => ErrorCode.File,
            OutOfMemoryException => ErrorCode.Memory,
            OperationCanceledException => ErrorCode.Cancelled,
            NotSupportedException => ErrorCode.Unsupported,
            _ => ErrorCode.Internal,
        };
    }
}
