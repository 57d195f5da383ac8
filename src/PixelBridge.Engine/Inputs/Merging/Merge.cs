using PixelBridge.Engine.Common;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Inputs.Merging;

/// <summary>Combines sources slot by slot: the highest priority wins, and equals merge by HTP or LTP.</summary>
internal static class Merge
{
    // 0 is a valid priority for a packet, but for a slot it means "not driven". So a rank is the priority plus one.
    private const int NotDriven = 0;

    /// <summary>Marks the sources that take part. There must be one at least.</summary>
    /// <returns>A source's own levels if it wins every slot, which spares the frame a copy. Otherwise the buffer, filled.</returns>
    public static byte[] Of(ReadOnlySpan<Source> sources, MergeMode mode, byte[] buffer)
    {
        if (!HasSlotPriorities(sources))
        {
            return MergeWhole(sources, mode, buffer);
        }

        for (var slot = 0; slot < buffer.Length; slot++)
        {
            buffer[slot] = MergeSlot(slot, sources, mode);
        }

        return buffer;
    }

    private static bool HasSlotPriorities(ReadOnlySpan<Source> sources)
    {
        foreach (var source in sources)
        {
            if (source.SlotPriorities is not null)
            {
                return true;
            }
        }

        return false;
    }

    private static byte[] MergeWhole(ReadOnlySpan<Source> sources, MergeMode mode, byte[] buffer)
    {
        var topPriority = 0;
        foreach (var source in sources)
        {
            topPriority = Math.Max(topPriority, source.Priority);
        }

        var levels = buffer;
        Source? taken = null;
        foreach (var source in sources)
        {
            source.IsWinning = source.Priority == topPriority;
            if (!source.IsWinning)
            {
                continue;
            }

            if (taken is null || (mode == MergeMode.Ltp && source.LastCommitted >= taken.LastCommitted))
            {
                levels = source.Levels;
                taken = source;
            }
            else if (mode == MergeMode.Htp)
            {
                TakeHighest(levels, source.Levels, buffer);
                levels = buffer;
            }
        }

        return levels;
    }

    private static void TakeHighest(ReadOnlySpan<byte> levels, ReadOnlySpan<byte> other, Span<byte> highest)
    {
        for (var slot = 0; slot < levels.Length; slot++)
        {
            highest[slot] = Math.Max(levels[slot], other[slot]);
        }
    }

    private static byte MergeSlot(int slot, ReadOnlySpan<Source> sources, MergeMode mode)
    {
        var topRank = NotDriven;
        foreach (var source in sources)
        {
            topRank = Math.Max(topRank, Rank(source, slot));
        }

        if (topRank == NotDriven)
        {
            return 0;
        }

        byte level = 0;
        var latest = ShowClock.LongAgo;
        foreach (var source in sources)
        {
            if (Rank(source, slot) != topRank)
            {
                continue;
            }

            source.IsWinning = true;
            var takesSlot = mode == MergeMode.Htp ? source.Levels[slot] > level : source.LastCommitted >= latest;
            if (takesSlot)
            {
                level = source.Levels[slot];
                latest = source.LastCommitted;
            }
        }

        return level;
    }

    private static int Rank(Source source, int slot)
    {
        if (source.SlotPriorities is not { } priorities)
        {
            return source.Priority + 1;
        }

        return priorities[slot] == 0 ? NotDriven : priorities[slot] + 1;
    }
}
