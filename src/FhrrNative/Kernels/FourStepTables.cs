namespace FhrrNative.Kernels;

/// <summary>Laid out as <c>fhrr_four_step_tables</c> is.</summary>
internal readonly unsafe struct FourStepTables(
    float* rowRoots, float* twiddles, float* columnRoots, long rows, long columns)
{
    public readonly float* RowRoots = rowRoots, Twiddles = twiddles, ColumnRoots = columnRoots;
    public readonly long Rows = rows, Columns = columns;
}
