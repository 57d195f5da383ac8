using PixelBridge.Engine.Common;

namespace PixelBridge.Engine.Diagnosis.Tracking;

/// <summary>A finding as one examination sees it, before it has lasted long enough to be raised.</summary>
internal readonly record struct CandidateFinding(Finding Finding, Debounce Debounce);
