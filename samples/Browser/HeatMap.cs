using System.Numerics;

namespace Browser;

/// <summary>Colours a similarity map, as a BMP image: the one format that browsers read uncompressed.</summary>
internal static class HeatMap
{
    private const int FileHeaderSize = 14, InfoHeaderSize = 12, BytesPerPixel = 3, RowAlignment = 4;

    // Evenly spaced red, green and blue of the viridis scale.
    private static readonly Vector3[] Scale =
        [new(68, 1, 84), new(59, 82, 139), new(33, 145, 140), new(94, 201, 98), new(253, 231, 37)];

    /// <summary>The map's first row is at the bottom, and its values span the scale.</summary>
    public static string ToDataUrl(float[,] map, float lowest, float highest)
    {
        int rows = map.GetLength(0), columns = map.GetLength(1);
        byte[] padding = new byte[(RowAlignment - (columns * BytesPerPixel % RowAlignment)) % RowAlignment];
        using var image = new MemoryStream();
        using var writer = new BinaryWriter(image);
        WriteHeaders(writer, rows, columns, rows * ((columns * BytesPerPixel) + padding.Length));
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                Vector3 color = Color(highest > lowest ? (map[row, column] - lowest) / (highest - lowest) : 0);
                writer.Write([(byte)color.Z, (byte)color.Y, (byte)color.X]);
            }

            writer.Write(padding);
        }

        return $"data:image/bmp;base64,{Convert.ToBase64String(image.ToArray())}";
    }

    private static Vector3 Color(float share)
    {
        float position = share * (Scale.Length - 1);
        int below = Math.Min((int)position, Scale.Length - 2);
        return Vector3.Lerp(Scale[below], Scale[below + 1], position - below);
    }

    private static void WriteHeaders(BinaryWriter writer, int rows, int columns, int pixelBytes)
    {
        writer.Write("BM"u8);
        writer.Write(FileHeaderSize + InfoHeaderSize + pixelBytes);
        writer.Write(0); // Reserved.
        writer.Write(FileHeaderSize + InfoHeaderSize);
        writer.Write(InfoHeaderSize);
        writer.Write((short)columns);
        writer.Write((short)rows);
        writer.Write((short)1); // Colour planes.
        writer.Write((short)(8 * BytesPerPixel));
    }
}
