using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>A decoded frame. It passes from the decoder to the frame thread and back, and is used again and again.</summary>
internal sealed class ShowFrame
{
    private int _firstChannel;
    private byte[] _channels = [];

    /// <summary>Of the seek that it answers.</summary>
    public int SeekNumber { get; set; }

    /// <summary>Of its file. Null marks the end of the programme, and has only a <see cref="Time"/>.</summary>
    public FseqHeader? Header { get; set; }

    public ShowPlace Place { get; set; }

    /// <summary>Runs on through loops and files, from the position that was last sought.</summary>
    public TimeSpan Time { get; set; }

    public void Read(FseqReader reader, int number, ChannelWindow window)
    {
        if (_channels.Length != window.Count)
        {
            _channels = new byte[window.Count];
        }

        _firstChannel = window.First;
        reader.Read(number, window.First, _channels);
    }

    /// <summary>Channels that it lacks are dark. It lacks some only just after a change of the patch.</summary>
    public void CopyTo(int firstChannel, Span<byte> channels)
    {
        channels.Clear();
        var first = Math.Max(firstChannel, _firstChannel);
        var end = Math.Min(firstChannel + channels.Length, _firstChannel + _channels.Length);
        if (first < end)
        {
            _channels.AsSpan(first - _firstChannel, end - first).CopyTo(channels[(first - firstChannel)..]);
        }
    }
}
