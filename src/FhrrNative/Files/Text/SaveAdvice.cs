namespace FhrrNative.Files;

/// <summary>What to say of the texts that hold an array in a form that is not read.</summary>
internal static class SaveAdvice
{
    public const string PrintedArray = "This looks like a printed array, which is rounded and may leave rows out. "
        + "Save the array with numpy.save('v.npy', x) or numpy.savetxt('v.txt', x).";

    public const string JsonObjects = "it holds JSON objects, as pandas writes by default, and not arrays of numbers. "
        + "Save it with frame.to_json('v.json', orient='values') or json.dump(x.tolist(), file).";
}
