namespace PixelBridge.Engine.Shows.Recording;

/// <summary>Records what the senders give the outputs, as a show. Any thread but the frame thread may call.</summary>
internal interface IShowRecorder
{
    /// <summary>Null while nothing is being recorded.</summary>
    NowRecording? NowRecording { get; }

    /// <param name="file">Null takes the first free name, such as <c>recording-1.fseq</c>.</param>
    /// <returns>The name of the file.</returns>
    /// <exception cref="ShowException">It cannot begin.</exception>
    string Start(string? file);

    /// <summary>Ends the recording before it returns, whatever the disk does.</summary>
    /// <returns>A task that ends when the file is whole, or after a few seconds.</returns>
    Task StopAsync();
}

/// <param name="Length">Zero until a sender's first frame.</param>
internal sealed record NowRecording(string File, TimeSpan Length, long Bytes);
