using System.Buffers.Binary;
using System.IO.Compression;

namespace FhrrNative.Files;

/// <summary>Reads a zip entry and holds it to its stated size and CRC-32, which ZipArchive does not check.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry, string name) : ForwardStream
{
    private const uint Polynomial = 0xEDB88320;

    // Row k gives the remainder of a byte followed by k zero bytes, so that eight bytes are taken at a step.
    private static readonly uint[] Remainders = MakeRemainders();

    private readonly Stream content = entry.Open();
    private long remaining = entry.Length;
    private uint crc = uint.MaxValue;

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = content.Read(buffer);
        }
        catch (Exception error) when (NpzArchive.IsDamage(error))
        {
            throw new ArrayFormatException(name, "the compressed data is damaged.", error);
        }

        Accumulate(buffer[..count]);
        remaining -= count;
        return remaining < 0 || (remaining == 0 && ~crc != entry.Crc32)
            ? throw new ArrayFormatException(
                name, "the checksum is wrong: the data is damaged, or expands past its stated size.")
            : count;
    }

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        base.Dispose(disposing);
    }

    private static uint[] MakeRemainders()
    {
        uint[] table = new uint[8 * 256];
        for (uint i = 0; i < table.Length; i++)
        {
            uint remainder = i < 256 ? i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }

            table[i] = remainder;
        }

        return table;
    }

    private void Accumulate(ReadOnlySpan<byte> bytes)
    {
        uint[] table = Remainders;
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ crc;
            uint sum = 0;
            for (int k = 7; k >= 0; k--, word >>= 8)
            {
                sum ^= table[(k * 256) + (byte)word];
            }

            crc = sum;
        }

        foreach (byte value in bytes)
        {
            crc = (crc >> 8) ^ table[(byte)(crc ^ value)];
        }
    }
}
