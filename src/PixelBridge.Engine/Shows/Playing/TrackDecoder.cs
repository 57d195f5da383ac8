using PixelBridge.Formats.Fseq;

namespace PixelBridge.Engine.Shows.Playing;

/// <summary>Fills a ring with a programme's frames, file after file. Its methods wait for the disk, on the decoder's thread.</summary>
internal sealed class TrackDecoder(Programme programme, FrameRing ring, ShowFolder folder, ChannelWindow window) : IDisposable
{
    private volatile ChannelWindow _window = window;
    private int _isOutdated;
    private int _seekNumber;
    private FseqReader? _reader;
    private int _file;
    private TimeSpan _position;
    private TimeSpan _time;
    private bool _hasEnded;

    public IReadOnlyList<ProgrammeFile> Files { get; } = [.. programme.Files.Select(name => new ProgrammeFile(name, folder))];

    /// <summary>Any one thread may call.</summary>
    public void MoveTo(ChannelWindow next)
    {
        if (next != _window)
        {
            _window = next;
            MarkOutdated();
        }
    }

    /// <summary>For the frame thread, which must then seek: whether the patch or a file has changed since it last asked.</summary>
    public bool TakeIsOutdated() => Interlocked.Exchange(ref _isOutdated, 0) != 0;

    /// <returns>False if there was nothing to do.</returns>
    public bool DecodeNext()
    {
        var seekNumber = ring.SeekNumber;
        if (seekNumber != _seekNumber)
        {
            _seekNumber = seekNumber;
            Seek(ring.Sought);
        }

        if (_hasEnded || ring.Free is not { } frame)
        {
            return false;
        }

        _hasEnded = !ReadFromAnyFile(frame);
        frame.SeekNumber = _seekNumber;
        frame.Header = _hasEnded ? null : _reader!.Header;
        frame.Place = new ShowPlace(_file, _position);
        frame.Time = _time;

        var step = frame.Header?.Step ?? TimeSpan.Zero;
        _position += step;
        _time += step;
        ring.Add();
        return true;
    }

    /// <summary>Notices files that have been stored, replaced or deleted.</summary>
    public void CheckFiles()
    {
        for (var index = 0; index < Files.Count; index++)
        {
            var file = Files[index];
            if (file.Check())
            {
                file.IsReplaced = true;
                Close();
                MarkOutdated();
            }
            else if (_hasEnded && file.Fault?.Kind == FileFaultKind.Disk)
            {
                MarkOutdated();
            }
        }
    }

    public void Dispose() => Close();

    private void MarkOutdated() => Volatile.Write(ref _isOutdated, 1);

    private void Seek(ShowPlace place)
    {
        // A new show under an old name begins at its beginning, unless another player says where to be.
        var beginsAgain = Files[place.File].IsReplaced && !programme.IsFollowed;
        for (var index = 0; index < Files.Count; index++)
        {
            Files[index].IsReplaced = false;
        }

        GoTo(place.File);
        _position = beginsAgain ? TimeSpan.Zero : place.Position;
        _time = place.Position;
        _hasEnded = false;
    }

    // It gives up after one round of the files, so a loop of bad files ends.
    private bool ReadFromAnyFile(ShowFrame frame)
    {
        for (var tries = 0; tries <= Files.Count && _file < Files.Count; tries++)
        {
            if (Read(frame))
            {
                return true;
            }

            GoToNextFile();
        }

        Close();
        return false;
    }

    /// <returns>False if the file is over, or cannot be read.</returns>
    private bool Read(ShowFrame frame)
    {
        _reader ??= Files[_file].Open();
        if (_reader?.Header is not { } header)
        {
            return false;
        }

        // A seek may ask for a time between two frames, or beyond the last.
        var number = (int)Math.Min(_position.Ticks / header.Step.Ticks, header.FrameCount);
        var frameBegins = TimeSpan.FromTicks(number * header.Step.Ticks);
        _time -= _position - frameBegins;
        _position = frameBegins;
        if (number == header.FrameCount)
        {
            return false;
        }

        try
        {
            frame.Read(_reader, number, _window);
            return true;
        }
        catch (Exception exception) when (ProgrammeFile.IsFault(exception))
        {
            Files[_file].Refuse(exception);
            Close();
            return false;
        }
    }

    private void GoToNextFile()
    {
        var next = _file + 1;
        if (programme.IsFollowed)
        {
            GoTo(Files[_file].Fault is null ? Files.Count : next);
            return;
        }

        GoTo(programme.Loops ? next % Files.Count : next);
        _position = TimeSpan.Zero;
    }

    private void GoTo(int file)
    {
        if (file != _file)
        {
            Close();
            _file = file;
        }
    }

    private void Close()
    {
        _reader?.Dispose();
        _reader = null;
    }
}
